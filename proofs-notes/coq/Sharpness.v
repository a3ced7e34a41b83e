(* The paper asks whether Theorem 14 is sharp. The least exponent that serves all matrices with the constants
   gamma < C is b = arccos(gamma / C) / pi, and it tends to 1/2 as C / gamma grows.

     C_sharp b         the constant in front of m^b
     serves C gamma e  Theorem 14 holds with the exponent e in the place of 1/p

   SharpSums.v gives the bound from above, and Cauchy.v the matrices that attain it. *)
From InfSup Require Import Prelude Definitions Constants Powers Norms Blocks Factorization Growth Bases.
From InfSup Require Import Orthogonality Hilbert Halving Trigonometry Cauchy SharpSums.

Definition C_sharp (b : R) : R := Num.sqrt (16 * pi / ((1 / 2 - b) * cos (pi * b) * sin (pi * b))).

Definition serves (C gamma e : R) := exists C_LU : R,
  forall n (M : 'M[R]_n), (0 < n)%N -> stable_matrix C gamma n (scalar_blocks n) M ->
    exists L U, [/\ block_LU (scalar_blocks n) M L U, L \in unitmx, U \in unitmx &
      spectral L + spectral U + spectral (invmx L) + spectral (invmx U) <= C_LU * n%:R `^ e].

(** * From above *)

Section Above.
Variables (C gamma b : R) (n m : nat) (blk : 'I_n -> nat) (M L U : 'M[R]_n).
Hypotheses (gamma_gt0 : 0 < gamma) (acute : 0 < b < 1 / 2) (wide : C * cos (pi * b) <= gamma).
Hypotheses (blocks : block_structure m blk) (stable : stable_matrix C gamma m blk M).
Hypothesis LU : block_LU blk M L U.
Local Notation Q k := (block blk k).
Local Notation W := (leading_inverse blk M).
Local Notation K := (cos (pi * b))^-1.
Let regular := stable_regular blocks stable.

Let W_bound j : spectral (W j) <= 1 / gamma.
Proof. by apply: spectral_pad; have [] := stable_everywhere blocks stable j. Qed.

(* The Galerkin projection onto the first k blocks. *)
Let G k : 'M[R]_n := if k is j.+1 then W j *m M else 0.

Lemma galerkin_projection_norm k : spectral (G k) <= K.
Proof.
have [_ cos0] := acute_angle acute; case: k => [|j].
  by apply: le_trans (spectral_le_norm2 _) _; rewrite norm2_0 invr_ge0 ltW.
apply: le_trans (spectralM (W_bound j) stable.1) _.
by rewrite div1r ler_pdivr_mull // ler_pdivl_mulr.
Qed.

(* It keeps the first k block columns of the inverse of U, and annihilates the others. *)
Lemma galerkin_projection_columns k i : G k *m (invmx U *m Q i) = if (i < k)%N then invmx U *m Q i else 0.
Proof.
have [_ lower upper] := LU; have inverse_upper := upper_inv (U_regular regular LU) upper.
case: k => [|j]; [exact: mul0mx | rewrite ltnS /=; case: leqP => order].
  have ends : upto blk j *m (invmx U *m Q i) = invmx U *m Q i.
    apply/matrixP => r s; rewrite keep_rows keep_cols; case: eqP => [column|]; last by rewrite if_same.
    by case: leqP => // later; rewrite inverse_upper // column (leq_ltn_trans order).
  by rewrite -{1}ends mulmxA left_inverse_upto.
have starts : upto blk j *m L *m Q i = 0.
  apply/matrixP => r s; rewrite keep_cols keep_rows mxE; case: eqP => // column; case: ifP => // earlier.
  have before : (blk r < blk s)%N by rewrite column (leq_ltn_trans earlier).
  by rewrite lower ?(ltnW before) //; case: eqP before => // ->; rewrite ltnn.
by rewrite mulmxA -(mulmxA _ M) -(L_from_U regular LU) -[W j]pad_upto (after3 starts) mulmx0.
Qed.

Lemma columns_separated (x : 'cV[R]_n) :
  separated (sin (pi * b)) (fun i : 'I_m => invmx U *m Q i *m x : euclidean n).
Proof.
move=> k y z y_early z_late; cbv zeta; set before := \sum_i y i *: _; set after := \sum_i z i *: _.
have [sin0 cos0] := acute_angle acute.
have circle := sin_cos_sqr (pi * b).
have K1 : 1 <= K by rewrite invf_ge1 //; clear -circle sin0 cos0; nra.
have -> : sin (pi * b) = cosine K.
  rewrite /cosine exprVn invrK mul1r -circle addrK.
  by rewrite sqrtr_sqr gtr0_norm.
have keeps : G k *m before = before.
  rewrite mulmx_sumr; apply: eq_bigr => i _; rewrite -scalemxAr mulmxA galerkin_projection_columns.
  by case: ltnP => // /y_early->; rewrite !scale0r.
have annihilates : G k *m after = 0.
  rewrite mulmx_sumr big1 // => i _; rewrite -scalemxAr mulmxA galerkin_projection_columns.
  by case: ltnP => [/z_late->|_]; rewrite ?scale0r // mul0mx scaler0.
apply: le_trans (ler_norm _) (angle K1 _) => t; rewrite !euclidean_norm.
have := norm2M (t *: after + before) (galerkin_projection_norm k).
by rewrite mulmxDr -scalemxAr keeps annihilates scaler0 add0r.
Qed.

(* Lemma 19 bounds each term of the sum over the block columns. *)
Lemma inverse_U_sharp : spectral (invmx U) <= C_sharp b * m%:R `^ b / gamma.
Proof.
have bound0 : 0 <= C_sharp b * m%:R `^ b / gamma by rewrite divr_ge0 ?mulr_ge0 ?sqrtr_ge0 ?power_ge0 ?ltW.
apply: spectral_le => // x; apply: le_of_sqr; first exact: mulr_ge0.
pose v (i : 'I_m) : euclidean n := invmx U *m Q i *m x.
have whole : invmx U *m x = \sum_i v i by rewrite -mulmx_suml -mulmx_sumr (sum_blocks blocks.2) mulmx1.
have terms : \sum_i norm (v i) ^+ 2 <= (1 / gamma) ^+ 2 * norm2 x ^+ 2.
  rewrite -(pythagoras _ blocks.2) mulr_sumr; apply: ler_sum => i _.
  by rewrite -exprMn sqr_le // euclidean_norm /v (inverse_U_column regular LU) -mulmxA norm2M.
have /andP[b0 b_half] := acute; have [sin0 cos0] := acute_angle acute.
have complement : 0 < 1 / 2 - b < 1 / 2 by apply/andP; split; lra.
have angles : pi * (1 / 2 - b) = pi / 2 - pi * b by rring.
have := @sharp_sum _ complement _ _ v blocks.1; rewrite angles cos_complement sin_complement.
move=> /(_ (columns_separated x)); set constant := 16 * pi / _.
have constant0 : 0 <= constant.
  apply/ltW/divr_gt0; first exact: mulr_gt0 (ltr0Sn _ _) pi_gt0.
  by apply: mulr_gt0 sin0; apply: mulr_gt0 cos0; rewrite subr_gt0.
have -> : m%:R `^ (1 - 2 * (1 / 2 - b)) = (m%:R `^ b) ^+ 2.
  by rewrite !powerE ?ltr0n ?blocks.1 // expMn; congr exp; lra.
move=> /le_mul_trans/(_ (mulr_ge0 constant0 (sqr_ge0 _)) terms).
by rewrite euclidean_norm -whole div1r ![in X in _ -> X]exprMn (sqr_sqrtr constant0) mulrA.
Qed.

End Above.

(* Theorem 18 with every exponent b for which cos(pi b) <= gamma / C. *)
Theorem factors_sharp (C gamma b : R) n m (blk : 'I_n -> nat) (M : 'M[R]_n) :
  0 < gamma -> 0 < b < 1 / 2 -> C * cos (pi * b) <= gamma ->
  block_structure m blk -> stable_matrix C gamma m blk M ->
  let growth := C_sharp b * m%:R `^ b / gamma in
  exists L U, [/\ block_LU blk M L U, L \in unitmx, U \in unitmx &
    [/\ spectral L <= C * growth,
        spectral U <= c_D C gamma * growth * C,
        spectral (invmx L) <= c_D C gamma * growth &
        spectral (invmx U) <= growth]].
Proof.
move=> gamma0 acute wide blocks stable growth; have regular := stable_regular blocks stable.
have [L [U [LU L_regular U_regular]]] := block_LU_exists blocks (fun j _ => regular j).
have inverse_U := inverse_U_sharp gamma0 acute wide blocks stable LU.
have inverse_L : spectral (invmx L) <= c_D C gamma * growth.
  apply: (inverse_L_by_transpose blocks stable LU) => L' U'.
  exact: (inverse_U_sharp gamma0 acute wide blocks (stable_tr stable)).
exists L, U; split=> //; split=> //.
  by rewrite (L_from_U regular LU); exact: spectralM stable.1 inverse_U.
by rewrite (U_from_L LU); exact: spectralM inverse_L stable.1.
Qed.

(* So C(N) grows like N^(2 b) at most. *)
Theorem quasi_orthogonality_sharp (C gamma b : R) X Y a f Xh Yh u uh :
  0 < gamma <= C -> 0 < b < 1 / 2 -> C * cos (pi * b) <= gamma ->
  @petrov_galerkin C gamma X Y a f Xh Yh u uh ->
  let U_bound m := c_D C gamma * (C_sharp b * m%:R `^ b / gamma) * C in
  quasi_orthogonality u uh (fun N => (C / gamma) ^+ 2 * U_bound N.+2 ^+ 2 * (1 / gamma) ^+ 2).
Proof.
move=> /andP[gamma0 le] acute wide method U_bound.
apply: (quasi_orthogonality_of_growth gamma0 le method (bound := U_bound)) => n m blk M blocks stable.
have [L [U [LU _ _ [_ bound _ _]]]] := factors_sharp gamma0 acute wide blocks stable.
by exists L, U.
Qed.

(** * From below *)

Theorem cauchy_attains (C b : R) n : 0 < C -> 0 < b < 1 / 2 -> (0 < n)%N ->
  let M := C *: cauchy b n in let gamma := C * cos (pi * b) in
  stable_matrix C gamma n (scalar_blocks n) M /\
  forall L U, block_LU (scalar_blocks n) M L U ->
    n%:R `^ b / (1 + b) <= spectral (invmx L) /\ gamma * (n%:R `^ b / (1 + b)) <= spectral U.
Proof.
move=> C0 acute n0 M gamma; have [_ cos0] := acute_angle acute.
have b01 : 0 < b < 1 by case/andP: acute => b0 b_half; rewrite b0 /=; lra.
have stable : stable_matrix C gamma n (scalar_blocks n) M by exact: cauchy_stable.
split=> // L U LU; have blocks := scalar_block_structure n0; have regular := stable_regular blocks stable.
have [MLU lower upper] := LU; have C_nonzero := lt0r_neq0 C0.
have unscaled : block_LU (scalar_blocks n) (cauchy b n) L (C^-1 *: U).
  split=> // [|i k below]; first by rewrite -scalemxAr -MLU scalerK.
  by rewrite mxE upper // mulr0.
have growth : n%:R `^ b / (1 + b) <= spectral (invmx L).
  have [|-> _] := cauchy_factors b01 unscaled; last exact: cauchy_growth.
  by rewrite unitmxZ ?unitfE ?invr_eq0 // (U_regular regular LU).
split=> //; rewrite -(ler_pdivl_mull _ _ (mulr_gt0 C0 cos0)) -[(C * _)^-1]div1r; apply: le_trans growth _.
(* The inverse of L is U times the inverse of M. *)
have := right_inverse_upto regular n; rewrite keep_all => [|i]; last exact: ltnW (ltn_ord i).
rewrite mul1mx -[invmx L]mulmx1 => <-; rewrite mulmxA -(U_from_L LU) [leRHS]mulrC.
by apply: spectralM => //; apply: spectral_pad; have [] := stable_everywhere blocks stable n.
Qed.

Lemma exponent_at_least (C b e : R) : 0 < C -> 0 < b < 1 / 2 -> serves C (C * cos (pi * b)) e -> b <= e.
Proof.
move=> C0 acute [C_LU bound]; rewrite leNgt; apply/negP; rewrite -subr_gt0 => gap.
have [n large] := nat_above (exp (C_LU * (1 + b) / (b - e))).
have n_gt0 : 0 < n%:R :> R := lt_trans (exp_gt0 _) large.
have n0 : (0 < n)%N by rewrite ltr0n in n_gt0.
have [stable attains] := cauchy_attains C0 acute n0.
have [L [U [/attains[growth _] _ _ sum]]] := bound n _ n0 stable.
have : n%:R `^ b / (1 + b) <= C_LU * n%:R `^ e.
  by have := spectral_ge0 L; have := spectral_ge0 U; have := spectral_ge0 (invmx U); lra.
have -> : n%:R `^ b = exp ((b - e) * ln n%:R) * n%:R `^ e by rewrite !powerE // -expD mulrBl subrK.
rewrite mulrAC ler_pmul2r ?power_gt0 // ler_pdivr_mulr; last by case/andP: acute => b0 _; lra.
have := ltr_ln (exp_gt0 _) large; rewrite expK ltr_pdivr_mulr //.
by have := exp_ge1D ((b - e) * ln n%:R); clear; lra.
Qed.

(** * The answer *)

Lemma critical_angle (C gamma : R) (b := arccos (gamma / C) / pi) :
  0 < gamma < C -> 0 < b < 1 / 2 /\ C * cos (pi * b) = gamma.
Proof.
move=> /andP[gamma0 smaller]; have C0 := lt_trans gamma0 smaller; have ratio0 := divr_gt0 gamma0 C0.
have [||positive below_pi cosine] := @arccos_spec (gamma / C); [lra | by rewrite ltr_pdivr_mulr ?mul1r |].
split; last by rewrite [pi * b]mulrC divfK ?gt_eqF ?pi_gt0 // cosine mulrC divfK ?gt_eqF.
rewrite divr_gt0 ?pi_gt0 //= ltr_pdivr_mulr ?pi_gt0 // ltNge; apply/negP => obtuse.
have : cos (arccos (gamma / C)) <= cos (pi / 2 - 0) by apply: cos_decreasing; have := pi_gt0; lra.
by rewrite cosine cos_complement sin0 leNgt ratio0.
Qed.

Theorem least_exponent (C gamma e : R) : 0 < gamma < C -> serves C gamma e <-> arccos (gamma / C) / pi <= e.
Proof.
move=> order; have /andP[gamma0 /(lt_trans gamma0) C0] := order.
have [] := critical_angle order; move: (_ / pi) => b acute critical.
split=> [|larger]; first by rewrite -critical; exact: exponent_at_least.
pose factor := (1 + C) * (1 + c_D C gamma) * C_sharp b / gamma; exists `|factor| => n M n0 stable.
have [|L [U [LU L_regular U_regular [L_bound U_bound Linv_bound Uinv_bound]]]] :=
  factors_sharp gamma0 acute _ (scalar_block_structure n0) stable; first by rewrite critical.
exists L, U; split=> //; apply: (@le_trans _ _ (factor * n%:R `^ b)); first by rewrite /factor; lra.
apply: le_mul_trans (ler_wpmul2r (power_ge0 _ _) (ler_norm _)) (normr_ge0 _) _.
by rewrite !powerE ?ltr0n // ler_exp ler_wpmul2r // ln_ge0 // ler1n.
Qed.

Theorem no_exponent_below_half (e : R) : e < 1 / 2 -> exists2 gamma : R, 0 < gamma & ~ serves 1 gamma e.
Proof.
move=> small; have [b acute larger] : exists2 b : R, 0 < b < 1 / 2 & e < b.
  have [negative|positive] := lerP e 0; [exists (1 / 4) | exists (e / 2 + 1 / 4)];
    by [apply/andP; split; lra | lra].
exists (1 * cos (pi * b)); first by rewrite mul1r; have [] := acute_angle acute.
by move/(exponent_at_least ltr01 acute); rewrite leNgt larger.
Qed.
