(* Quasi-orthogonality and the growth of the LU factors, by the halving argument of Halving.v. The constants
   are far smaller than those of Theorems.v, whose proofs follow the paper.

     K                 C / gamma
     G m x             the Galerkin projection of x onto Xh m
     Pi j              its counterpart for a matrix, acting on right-hand sides *)
From Coq Require Epsilon.
From InfSup Require Import Prelude Definitions Norms Blocks Factorization Growth Bases Galerkin Hilbert.
From InfSup Require Export Halving.

Lemma ratio_ge1 (C gamma : R) : 0 < gamma -> gamma <= C -> 1 <= C / gamma.
Proof. by move=> gamma0 le; rewrite ler_pdivl_mulr // mul1r. Qed.

(** * Quasi-orthogonality *)

Section GalerkinProjections.
Variables (C gamma : R) (X Y : inner_space) (a : X -> Y -> R) (f : Y -> R).
Variables (Xh : nat -> X -> Prop) (Yh : nat -> Y -> Prop) (u : X) (uh : nat -> X).
Hypotheses (gamma_gt0 : 0 < gamma) (gamma_le_C : gamma <= C).
Hypothesis method : petrov_galerkin C gamma a f Xh Yh u uh.
Local Notation K := (C / gamma).
Let K_ge1 := ratio_ge1 gamma_gt0 gamma_le_C.
Let C_ge0 := le_trans (ltW gamma_gt0) gamma_le_C.
Let trial y c x x' := linear_in_trial method c x x' y.
Let test x c y y' := linear_in_test method c x y y'.

Let nested_le (Z : inner_space) (S : nat -> Z -> Prop) k m z : nested S -> (k <= m)%N -> S k z -> S m z.
Proof. by move=> nest /subnK <- Sz; elim: (m - k)%N => // j; exact: nest. Qed.

Let injective m x : Xh m x -> (forall y, Yh m y -> a x y = 0) -> x = 0.
Proof.
move=> xm zero; apply: norm_le0; rewrite -(pmulr_rle0 _ gamma_gt0).
by apply: (inf_sup_bound C_ge0 gamma_gt0 method xm) => // y /zero->; rewrite mul0r.
Qed.

Let solvable m x : exists g, Xh m g /\ forall y, Yh m y -> a g y = a x y.
Proof.
have [d [dimX dimY]] := equal_dimensions method m.
by have [g] := square_system_solvable dimX dimY trial test (test x) (@injective m); exists g.
Qed.

Let G m x : X := sval (Epsilon.constructive_indefinite_description _ (solvable m x)).

Let G_member m x : Xh m (G m x).
Proof. by rewrite /G; case: Epsilon.constructive_indefinite_description => ? []. Qed.

Let G_solves m x y : Yh m y -> a (G m x) y = a x y.
Proof. by rewrite /G; case: Epsilon.constructive_indefinite_description => g /= [_ solves] /solves. Qed.

Let G_unique m x g : Xh m g -> (forall y, Yh m y -> a g y = a x y) -> G m x = g.
Proof.
move=> gm solves; have [d [dimX _]] := equal_dimensions method m.
apply/subr0_eq/(@injective m); first exact: subspace_difference dimX _ gm.
by move=> y ym; rewrite (formB (trial y)) G_solves // solves // subrr.
Qed.

Let G_linear m t x x' : G m (t *: x + x') = t *: G m x + G m x'.
Proof.
have [d [dimX _]] := equal_dimensions method m.
apply: G_unique; first exact: subspace_linear dimX _ _.
by move=> y ym; rewrite !trial !G_solves.
Qed.

Let G_difference m x x' : G m (x - x') = G m x - G m x'.
Proof. by rewrite addrC -scaleN1r G_linear scaleN1r addrC. Qed.

Let G_coarse k m x : (k <= m)%N -> G k (G m x) = G k x.
Proof.
move=> km; apply: G_unique => // y yk.
by rewrite !G_solves //; exact: nested_le (nested_test method) km yk.
Qed.

Let G_fine k m x : (m <= k)%N -> G k (G m x) = G m x.
Proof. by move=> mk; apply: G_unique => //; exact: nested_le (nested_trial method) mk _. Qed.

Let G_bound m x : norm (G m x) <= K * norm x.
Proof.
rewrite mulrAC ler_pdivl_mulr // [leLHS]mulrC.
apply: (inf_sup_bound C_ge0 gamma_gt0 method (G_member m x)) => [|y ym]; first exact: mulr_ge0.
by rewrite G_solves //; exact: le_trans (ler_norm _) (bounded_form method _ _).
Qed.

Let G_solution k : G k u = uh k.
Proof.
apply: G_unique (discrete_member method k) _ => y yk.
by rewrite (discrete_solution method yk) (exact_solution method).
Qed.

Let G_projection m : projection K (G m).
Proof. by split=> // x; exact: G_fine. Qed.

(* G_(k+1) - G_k is a difference of two projections, and also the product (I - G_k) G_(k+1). *)
Let step_bound k x : norm (G k.+1 x - G k x) ^+ 2 <= Num.min (4 * K ^+ 2) (K ^+ 4) * norm x ^+ 2.
Proof.
have as_difference : norm (G k.+1 x - G k x) <= 2 * K * norm x.
  apply: le_trans (norm_triangle _ _) _; rewrite normN.
  by have := G_bound k x; have := G_bound k.+1 x; lra.
have as_product : norm (G k.+1 x - G k x) <= K * (K * norm x).
  rewrite -(G_coarse x (leqnSn k)).
  exact: le_mul_trans (complement_bound K_ge1 _ (G_projection k)) (le_trans ler01 K_ge1) (G_bound _ _).
rewrite minr_pmull ?sqr_ge0 // le_minr; apply/andP; split.
  by apply: le_trans (sqr_le _ as_difference) _ => //; lra.
by apply: le_trans (sqr_le _ as_product) _ => //; lra.
Qed.

Lemma galerkin_steps_by_halving : quasi_orthogonality u uh (C_halving C gamma).
Proof.
move=> l N; pose q k x := norm (G k.+1 x - G k x) ^+ 2.
have invisible k m x : (m <= k)%N -> q k (x - G m x) = q k x.
  by move=> mk; rewrite /q !G_difference !G_fine ?(leqW mk) // opprB addrA subrK.
rewrite -addnS (eq_big_nat _ _ (F2 := fun k => q k (u - uh l))) => [|k /andP[lk _]]; last first.
  by rewrite -(G_solution l) invisible // /q !G_solution.
apply: (halving_of_parts K_ge1 _ G_projection _ invisible step_bound).
  by rewrite le_minr exprn_even_ge0 // mulr_ge0 ?ler0n ?sqr_ge0.
by move=> k m x km; rewrite /q !G_coarse // ltnW.
Qed.

(* The converse: the steps from l to m and those from m to r are the two parts of one vector under G m. *)
Lemma galerkin_distance_by_halving l n : norm (uh (l + n) - uh l) ^+ 2
  <= halving_factor K n * \sum_(l <= k < l + n) norm (uh k.+1 - uh k) ^+ 2.
Proof.
rewrite -(telescope_sumr uh (leq_addr n l)); apply: (halving_of_sums K_ge1) => {n} {}l m r /andP[lm mr].
have := projection_apart (uh r - uh l) (G_projection m).
rewrite !telescope_sumr // -!G_solution G_difference (G_coarse u mr) (G_fine u lm).
by rewrite opprB addrA subrK.
Qed.

End GalerkinProjections.

(* C(N) = min(4 K^2, K^4) (1 + c)^ceil(log2 (N + 1)), with K = C / gamma and c = sqrt(1 - 1/K^2). *)
Theorem quasi_orthogonality_by_halving (C gamma : R) X Y a f Xh Yh u uh :
  0 < gamma <= C -> @petrov_galerkin C gamma X Y a f Xh Yh u uh ->
  forall l N, \sum_(l <= k < (l + N).+1) norm (uh k.+1 - uh k) ^+ 2
    <= C_halving C gamma N * norm (u - uh l) ^+ 2.
Proof. by case/andP=> gamma0 le; exact: galerkin_steps_by_halving. Qed.

(** * The LU factors *)

Section Factors.
Variables (C gamma : R) (n m : nat) (blk : 'I_n -> nat).
Hypotheses (gamma_gt0 : 0 < gamma) (gamma_le_C : gamma <= C) (blocks : block_structure m blk).
Local Notation K := (C / gamma).
Local Notation growth := (Num.sqrt (halving_factor K m)).
Local Notation P j := (upto blk j).
Local Notation Q j := (block blk j).
Let K_ge1 := ratio_ge1 gamma_gt0 gamma_le_C.

Let Rn := euclidean n.
Let normE (x : Rn) : norm x = norm2 x := euclidean_norm x.

Section BlockRows.
Variable M : 'M[R]_n.
Hypothesis stable : stable_matrix C gamma m blk M.
Local Notation W := (leading_inverse blk M).
Let regular := stable_regular blocks stable.

(* The projection onto the first j block columns of M, along the vectors whose first j blocks vanish. *)
Let Pi j : 'M[R]_n := if j is i.+1 then M *m W i else 0.

Lemma leading_inverse_bound j : spectral (W j) <= 1 / gamma.
Proof. by apply: spectral_pad; have [] := stable_everywhere blocks stable j. Qed.

Let Pi_projection j : projection K (fun x : Rn => Pi j *m x).
Proof.
split=> [t x y | x | x]; first by rewrite mulmxDr scalemxAr.
  case: j => [|j] /=; rewrite ?mul0mx // mulmxA; congr (_ *m _).
  have inside : P j *m W j = W j by exact: upto_pad.
  by rewrite -{2}inside (mulmxA M) mulmxA (mulmxA _ M) (after3 (left_inverse_upto regular j)) -mulmxA inside.
rewrite !normE; case: j => [|j] /=.
  by rewrite mul0mx norm2_0 mulr_ge0 // (le_trans ler01).
by apply: norm2M; rewrite -[gamma^-1]div1r; exact: spectralM stable.1 (leading_inverse_bound j).
Qed.

(* B is to be thought of as the inverse of L. *)
Variable B : 'M[R]_n.
Hypotheses (lower : block_lower blk B) (upper : block_upper blk (B *m M)).

Let row_inside k j : (k <= j)%N -> Q k *m B *m P j = Q k *m B.
Proof.
move=> kj; entrywise r s; case: ifP => // ?; case: ifP => // ?.
by have := @lower s r; rewrite mxE => ->; last lia.
Qed.

Let row_before k j : (k < j)%N -> Q k *m B *m Pi j = Q k *m B.
Proof.
case: j => // j kj; rewrite -(@row_inside k j kj) mulmxA.
exact: (after3 (right_inverse_upto regular j)).
Qed.

Let row_after k j : (j <= k)%N -> Q k *m B *m Pi j = 0.
Proof.
case: j => [|j] jk; first exact: mulmx0.
have beside : Q k *m (B *m M) *m P j = 0.
  by apply/matrixP => r s; rewrite keep_cols keep_rows [RHS]mxE; do 2 case: ifP => // ?; apply: upper; lia.
by rewrite /= -[W j]upto_pad 2!mulmxA -(mulmxA _ B) beside mul0mx.
Qed.

(* Such a matrix exceeds its largest block row by the factor `growth` at most. *)
Lemma spectral_by_rows b : (forall k, spectral (Q k *m B) <= b) -> spectral B <= b * growth.
Proof.
move=> rows; have b0 : 0 <= b := le_trans (spectral_ge0 _) (rows 0%N).
have bg0 : 0 <= b * growth by rewrite mulr_ge0 ?sqrtr_ge0.
apply: spectral_le => // x; apply: le_of_sqr; first exact: mulr_ge0.
pose q k (x : Rn) := norm2 (Q k *m B *m x) ^+ 2.
have -> : norm2 (B *m x) ^+ 2 = \sum_(0 <= k < 0 + m) q k x.
  by rewrite -(pythagoras _ blocks.2) big_mkord; apply: eq_bigr => k _; rewrite mulmxA.
rewrite 2!exprMn (sqr_sqrtr (halving_factor_ge0 _ _)) -normE.
apply: (halving_of_parts K_ge1 (sqr_ge0 b) Pi_projection) => [k j y kj | k j y jk | k y]; rewrite /q.
- by rewrite mulmxA row_before.
- by rewrite mulmxBr mulmxA row_after // mul0mx subr0.
by rewrite normE -exprMn sqr_le // norm2M.
Qed.

(* With a unit diagonal, block row k of B is that of the projection I - Pi k. *)
Lemma unit_row_bound k : Q k *m B *m Q k = Q k -> spectral (Q k *m B) <= K.
Proof.
move=> unit; have split_row : Q k *m B *m (1%:M - Pi k) = Q k *m (1%:M - Pi k).
  rewrite -(row_inside (leqnn k)); case: k unit => [|k] unit; first by rewrite upto0 unit.
  have vanishing : P k *m (1%:M - Pi k.+1) = 0.
    by rewrite mulmxBr mulmx1 mulmxA right_inverse_upto // subrr.
  by rewrite uptoS (mulmxDr _ (P k)) unit mulmxDl (after2 vanishing) mulmx0 add0r.
move: split_row; rewrite mulmxBr mulmx1 row_after // subr0 => ->.
apply/spectral_keep_rows/spectral_le => [|x]; first exact: le_trans ler01 K_ge1.
by rewrite mulmxBl mul1mx -!normE; exact: (complement_bound K_ge1 _ (Pi_projection k)).
Qed.

End BlockRows.

Variables M L U : 'M[R]_n.
Hypotheses (stable : stable_matrix C gamma m blk M) (LU : block_LU blk M L U).
Let regular := stable_regular blocks stable.

(* The block columns of the inverse of U are bounded by Lemma 19. They are block rows of its transpose. *)
Lemma inverse_U_by_halving : spectral (invmx U) <= 1 / gamma * growth.
Proof.
have [_ lower upper] := LU.
rewrite -spectral_tr; apply: (spectral_by_rows (stable_tr stable)) => [| |k].
- by rewrite /block_lower trmxK; exact: upper_inv (U_regular regular LU) upper.
- by rewrite -trmx_mul -(L_from_U regular LU); exact: unit_lower_lower.
rewrite -spectral_tr trmx_mul trmxK keep_tr (inverse_U_column regular LU).
exact/spectral_keep_cols/leading_inverse_bound.
Qed.

Lemma inverse_L_by_halving : spectral (invmx L) <= K * growth.
Proof.
have [_ unit_lower upper] := LU; have lower := unit_lower_inv unit_lower.
rewrite (U_from_L LU) in upper.
apply: (spectral_by_rows stable lower upper) => k; apply: (unit_row_bound stable lower upper).
have /unit_lowerP/(_ k) column := unit_lower.
rewrite -{2}column -{1}block_upto !mulmxA (after3 ((lowerP _ _).1 lower k)).
by rewrite mulmxA mulmxKV ?(unit_lower_regular unit_lower) // block_upto block_block.
Qed.

End Factors.

(* For K = 1 all four bounds are attained. *)
Theorem factors_by_halving (C gamma : R) n m (blk : 'I_n -> nat) (M : 'M[R]_n) :
  0 < gamma <= C -> block_structure m blk -> stable_matrix C gamma m blk M ->
  let K := C / gamma in let growth := Num.sqrt (halving_factor K m) in
  exists L U, [/\ block_LU blk M L U, L \in unitmx, U \in unitmx &
    [/\ spectral L <= K * growth,
        spectral U <= C * K * growth,
        spectral (invmx L) <= K * growth &
        spectral (invmx U) <= 1 / gamma * growth]].
Proof.
move=> /andP[gamma0 le] blocks stable K growth; have regular := stable_regular blocks stable.
have [L [U [LU L_regular U_regular]]] := block_LU_exists blocks (fun j _ => regular j).
have inverse_U := inverse_U_by_halving gamma0 le blocks stable LU.
have inverse_L := inverse_L_by_halving gamma0 le blocks stable LU.
exists L, U; split=> //; split=> //.
  rewrite (L_from_U regular LU) -mulrA -[gamma^-1]div1r.
  exact: spectralM stable.1 inverse_U.
rewrite (U_from_L LU) -mulrA mulrC.
exact: spectralM inverse_L stable.1.
Qed.
