(* The proof of Theorem 18, with the constants of Constants.v.

   It departs from the paper in one step. The outer truncation of the series for the inverse of U
   is bounded term by term with Lemma 16, not as a whole with Lemma 17, so no logarithm appears. *)
From InfSup Require Import Prelude Definitions Constants Norms Schatten Blocks Truncation BlockNorms.
From InfSup Require Import Factorization Neumann Convergence.

Section Constants.
Variables C gamma : R.
Hypotheses (gamma_gt0 : 0 < gamma) (gamma_le_C : gamma <= C).
Local Notation r := (gamma / C).

Lemma ratio_bounds : [/\ 0 < r ^+ 2, r ^+ 2 <= 1, 0 < r ^+ 4 & r ^+ 4 <= 1].
Proof.
have C0 : 0 < C by lra.
have r0 : 0 < r by exact: divr_gt0.
by split; rewrite ?exprn_gt0 // exprn_ile1 ?(ltW r0) // ler_pdivr_mulr // mul1r.
Qed.

Lemma alpha_gt0 : 0 < alpha C gamma.
Proof. by rewrite divr_gt0 ?exprn_gt0 //; lra. Qed.

Lemma inverse_p : 1 / p_LU C gamma = 1 / 2 - t_LU C gamma / 4.
Proof. by rewrite /p_LU !div1r invrK. Qed.

Lemma p_gt2 : 2 < p_LU C gamma.
Proof. by have [? ? _ _] := ratio_bounds; rewrite /p_LU /t_LU ltr_pdivl_mulr; lra. Qed.

Lemma factor_constants_gt0 :
  [/\ 0 < c_Uinv C gamma, 0 < c_L C gamma, 0 < c_Linv C gamma & 0 < c_U C gamma].
Proof.
have C0 : 0 < C by lra.
have Uinv : 0 < c_Uinv C gamma by rewrite divr_gt0 ?exprn_gt0 //; lra.
have Linv : 0 < c_Linv C gamma by rewrite mulr_gt0 // addr_gt0 // divr_gt0 ?exprn_gt0.
by split=> //; exact: mulr_gt0.
Qed.

(* Expand the square. The mixed term gains 2 alpha gamma^2, and the last one costs alpha^2 C^4. *)
Lemma residual_contracts d (B : 'M[R]_d) :
  spectral B <= C -> B \in unitmx -> spectral (invmx B) <= 1 / gamma ->
  spectral (1%:M - alpha C gamma *: (B *m B^T)) <= Num.sqrt (rho_squared C gamma).
Proof.
move=> BC regular inverse; have [_ _ _ r4] := ratio_bounds; have a0 := alpha_gt0.
have rho : rho_squared C gamma = 1 - 2 * alpha C gamma * gamma ^+ 2 + alpha C gamma ^+ 2 * C ^+ 4.
  by rewrite /rho_squared /alpha; clear a0 r4; rfield.
apply: spectral_le => [|x]; first exact: sqrtr_ge0.
have expanded : norm2 ((1%:M - alpha C gamma *: (B *m B^T)) *m x) ^+ 2
    = norm2 x ^+ 2 - 2 * alpha C gamma * norm2 (B^T *m x) ^+ 2
      + alpha C gamma ^+ 2 * norm2 (B *m B^T *m x) ^+ 2.
  rewrite mulmxBl mul1mx -scalemxAl -scaleNr norm2D_sqr norm2Z normrN gtr0_norm //.
  by rewrite dotZr dotC -mulmxA dot_mul -norm2_sqr; rring.
have below : (gamma * norm2 x) ^+ 2 <= norm2 (B^T *m x) ^+ 2.
  apply: sqr_le; first by rewrite mulr_ge0 // ltW.
  by apply: bounded_below_of_inverse; rewrite ?unitmx_tr -?trmx_inv ?spectral_tr.
have above : norm2 (B *m B^T *m x) ^+ 2 <= (C * C * norm2 x) ^+ 2.
  by apply/sqr_le/norm2M; rewrite // spectralM ?spectral_tr.
rewrite le_of_sqr ?mulr_ge0 ?sqrtr_ge0 // exprMn (@sqr_sqrtr _ (rho_squared _ _)) ?subr_ge0 // expanded rho.
by move: (ler_wpmul2l (ltW a0) below) (ler_wpmul2l (sqr_ge0 (alpha C gamma)) above); clear; lra.
Qed.

Lemma contraction_le_exp : Num.sqrt (1 - r ^+ 4) <= exp (- r ^+ 4 / 2).
Proof.
have [_ _ _ r4] := ratio_bounds; rewrite le_of_sqr ?exp_ge0 // sqr_sqrtr ?subr_ge0 // expMn.
by apply: le_trans (exp_ge1D _); lra.
Qed.

Lemma exp_le_q : exp (- r ^+ 4 / 4) <= q_LU C gamma.
Proof.
have [_ _] := ratio_bounds; rewrite /q_LU; move: (r ^+ 4) => s s0 s1.
have : exp (- s / 4) * exp (s / 4) = 1 by rewrite -expD -exp0; congr exp; lra.
by have := exp_ge1D (s / 4); have := exp_gt0 (- s / 4); nra.
Qed.

End Constants.

Section Growth.
Variables (C gamma : R) (n m : nat) (blk : 'I_n -> nat).
Hypotheses (gamma_gt0 : 0 < gamma) (gamma_le_C : gamma <= C) (blocks : block_structure m blk).
Local Notation r := (gamma / C).
Local Notation q := (q_LU C gamma).
Local Notation growth := (m%:R `^ (1 / p_LU C gamma)).
Local Notation bs j := (block_schatten m blk (2 ^ j.+1)).
Local Notation Ub := (upper_part blk).
Let m_gt0 : 0 < m%:R :> R. Proof. by rewrite ltr0n blocks.1. Qed.
Let a_ge0 := ltW (alpha_gt0 gamma_gt0 gamma_le_C).
Let C_gt0 : 0 < C. Proof. exact: lt_le_trans gamma_le_C. Qed.

Section InverseOfU.
Variable M : 'M[R]_n.
Hypothesis stable : stable_matrix C gamma m blk M.
Local Notation star := (A_star blk (Num.sqrt (alpha C gamma) *: M)).

Lemma stable_everywhere j : leading blk j M \in unitmx /\ spectral (invmx (leading blk j M)) <= 1 / gamma.
Proof. exact: (all_leading (good := fun d B => B \in unitmx /\ spectral (invmx B) <= _) blocks stable.2). Qed.

Lemma stable_regular : regular_blocks blk M.
Proof. by move=> j; have [] := stable_everywhere j. Qed.

Lemma stable_contracts j :
  spectral (1%:M - alpha C gamma *: (leading blk j M *m (leading blk j M)^T)) <= exp (- r ^+ 4 / 2).
Proof.
have [regular inverse] := stable_everywhere j; apply: le_trans (contraction_le_exp _ _) => //.
by apply: residual_contracts => //; exact: spectral_leading stable.1.
Qed.

Lemma A_star_start j : bs j (star 0) <= exp ((2 ^ j.+1)%:R^-1 * ln m%:R).
Proof.
rewrite A_star0 -powerE // -[leRHS]mulr1.
exact: le_mul_trans (lemma_15_iii _ _ _ _) (power_ge0 _ _) (spectral1 _).
Qed.

Lemma A_star_decays k : bs 0 (star k) <= exp (k%:R * (- r ^+ 4 / 2) + 2^-1 * ln m%:R).
Proof.
elim: k => [|k IH]; first by rewrite mul0r add0r; exact: (A_star_start 0).
rewrite mulrS mulrDl mul1r -addrA expD; apply: le_mul_trans (exp_ge0 _) IH.
apply: (lemma_15_iv (B := fun j => residual (leading blk j _)) blocks.1) => j _.
  exact: lemma_12_column.
by rewrite residual_scaled // stable_contracts.
Qed.

Lemma truncated_product j (A B : 'M[R]_n) : spectral A <= C -> bs j (Ub (A *m B)) <= 2 ^+ j * C * bs j B.
Proof.
move=> A_le; rewrite -mulrA; apply: le_mul_trans (lemma_16 _ _ _ _) _ (block_schattenM _ _ _ _ A_le).
by rewrite exprn_ge0 ?ler0n.
Qed.

Let transposed_bound : spectral M^T <= C. Proof. by rewrite spectral_tr stable.1. Qed.

Lemma A_star_step k : bs 1 (star k.+1) <= K_LU C gamma * bs 1 (star k).
Proof.
rewrite /K_LU A_star_scaled // -scaleNr; apply: le_trans (block_schattenD _ _ _ _ _) _.
rewrite mulrDl mul1r ler_add2l; apply: le_trans (block_schattenZ _ _ _ _ _) _; rewrite normrN ger0_norm //.
have -> : 4 * r ^+ 2 = alpha C gamma * (2 ^+ 1 * C) * (2 ^+ 1 * C) by rewrite /alpha; rfield.
rewrite -2![leRHS]mulrA ler_wpmul2l //.
by apply: le_mul_trans (truncated_product _ _ stable.1) _ (truncated_product _ _ transposed_bound); lra.
Qed.

Lemma A_star_grows k : bs 1 (star k) <= exp (k%:R * (4 * r ^+ 2) + 4^-1 * ln m%:R).
Proof.
elim: k => [|k IH]; first by rewrite mul0r add0r; exact: (A_star_start 1).
rewrite [k.+1%:R]mulrS mulrDl mul1r -addrA expD; apply: le_mul_trans (exp_ge0 _) IH.
apply: le_trans (A_star_step k) (ler_wpmul2r _ (exp_ge1D _)).
exact: le_trans (lemma_15_ii 1 _ blocks).
Qed.

(* Interpolation between the decay for p = 2 and the growth for p = 4. *)
Lemma interpolation k (Z : 'M[R]_n) (c : R) : 0 < c ->
  bs 0 Z <= c * bs 0 (star k) -> bs 1 Z <= c * bs 1 (star k) -> spectral Z <= c * (q ^+ k * growth).
Proof.
move=> c0 Z2 Z4; have [r20 r21 r40 _] := ratio_bounds gamma_gt0 gamma_le_C.
pose decay := k%:R * (- r ^+ 4 / 2) + 2^-1 * ln m%:R.
pose rise := k%:R * (4 * r ^+ 2) + 4^-1 * ln m%:R.
have by_decay : c^-1 * spectral Z <= exp decay.
  rewrite ler_pdivr_mull //; apply: le_trans (lemma_15_ii 0 Z blocks) _.
  exact: le_mul_trans Z2 (ltW c0) (A_star_decays k).
have by_rise : c^-1 * spectral Z <= exp rise.
  rewrite ler_pdivr_mull //; apply: le_trans (lemma_15_ii 1 Z blocks) _.
  exact: le_mul_trans Z4 (ltW c0) (A_star_grows k).
have [t0 t1] : 0 <= t_LU C gamma /\ t_LU C gamma <= 1 by rewrite /t_LU; clear -r20 r21; split; lra.
have mean : exp ((1 - t_LU C gamma) * decay + t_LU C gamma * rise) <= exp (- r ^+ 4 / 4) ^+ k * growth.
  have spare : 0 <= k%:R * r ^+ 4 * (1 - r ^+ 2) by rewrite mulr_ge0 ?subr_ge0 // mulr_ge0 ?ler0n ?ltW.
  by rewrite powerE // expMn -expD ler_exp inverse_p /t_LU /decay /rise; clear -spare; lra.
have rate : exp (- r ^+ 4 / 4) ^+ k <= q ^+ k.
  have base := exp_le_q gamma_gt0 gamma_le_C.
  by rewrite ler_expn2r ?nnegrE ?exp_ge0 // (le_trans (exp_ge0 _) base).
rewrite -ler_pdivr_mull //; apply: le_trans (le_exp_mean t0 t1 by_decay by_rise) _.
exact: le_trans mean (ler_wpmul2r (power_ge0 _ _) rate).
Qed.

(* The geometric decay of A_star^k, from the proof of Proposition 13. *)
Theorem A_star_bound k : spectral (star k) <= q ^+ k * growth.
Proof. by rewrite -[leRHS]mul1r interpolation ?mul1r ?ltr01. Qed.

Lemma series_term_bound k : spectral (Ub (M^T *m star k)) <= 2 * C * (q ^+ k * growth).
Proof.
apply: interpolation; [lra | | exact: (truncated_product 1)].
apply: le_trans (truncated_product _ _ transposed_bound) _.
by rewrite expr0 ler_wpmul2r ?(le_trans _ (lemma_15_ii 0 _ blocks)) //; lra.
Qed.

(* Every partial sum of the series of Lemma 12 obeys the bound, and so does its limit. *)
Lemma inverse_U_bound L U : block_LU blk M L U -> spectral (invmx U) <= c_Uinv C gamma * growth.
Proof.
move=> LU; have [_ _ r40 r41] := ratio_bounds gamma_gt0 gamma_le_C.
have constant : c_Uinv C gamma * growth = alpha C gamma * (2 * C * ((1 - q)^-1 * growth)).
  have -> : 1 - q = r ^+ 4 / 5 by rewrite /q_LU; lra.
  by rewrite /c_Uinv /alpha; clear r40 r41; rfield.
have geometric K : \sum_(k < K) q ^+ k <= (1 - q)^-1 by apply: geometric_sum_le; rewrite /q_LU; lra.
have series K : spectral (Ub (M^T *m \sum_(k < K) star k)) <= 2 * C * ((1 - q)^-1 * growth).
  rewrite mulmx_sumr upper_part_sum; apply: le_trans (spectral_sum _ _) _.
  apply: le_trans (ler_sum _ (fun (k : 'I_K) _ => series_term_bound k)) _.
  rewrite -mulr_sumr -mulr_suml ler_pmul2l ?mulr_gt0 ?ltr0n //.
  exact: (ler_wpmul2r (power_ge0 _ _) (geometric K)).
have rate : exp (- r ^+ 4 / 2) < 1 by apply: exp_lt1; lra.
have contractive j (_ : (j < m)%N) := le_lt_trans (stable_contracts j) rate.
apply: le_of_vanishing (neumann_converges a_ge0 blocks contractive LU) _ => K.
set S := _ *: Ub _; have partial_sum : spectral S <= c_Uinv C gamma * growth.
  rewrite constant; apply: le_mul_trans a_ge0 (series K).
  by rewrite -[X in X * _]ger0_norm // spectralZ.
rewrite -{1}[invmx U](subrK S) addrC; apply: le_trans (spectralD _ _) _.
by rewrite ler_add2r.
Qed.

End InverseOfU.

Lemma stable_tr M : stable_matrix C gamma m blk M -> stable_matrix C gamma m blk M^T.
Proof.
move=> [MC stable]; split=> [|j /stable]; first by rewrite spectral_tr.
by rewrite leading_tr unitmx_tr -trmx_inv spectral_tr.
Qed.

(* With M^T = L' U', the matrix D = L^-1 U'^T = U L'^-T is the block diagonal of U. So a bound of the inverse
   of U for all stable matrices is one of the inverse of L. *)
Lemma inverse_L_by_transpose (g : R) M L U : stable_matrix C gamma m blk M -> block_LU blk M L U ->
  (forall L' U', block_LU blk M^T L' U' -> spectral (invmx U') <= g) -> spectral (invmx L) <= c_D C gamma * g.
Proof.
move=> stable LU transposed; have regular := stable_regular stable.
have regular' := stable_regular (stable_tr stable); have [L' [U' LU']] := factorization_exists regular'.
have [_ lower upper] := LU; have [MLU' lower' upper'] := LU'.
pose D := invmx L *m U'^T.
have U_from_D : U = D *m L'^T by rewrite -mulmxA -trmx_mul -MLU' trmxK -(U_from_L LU).
have L_from_D : invmx L = D *m (invmx U')^T by rewrite trmx_inv mulmxK // unitmx_tr (U_regular regular' LU').
have D_upper : block_upper blk D.
  rewrite -[D](@mulmxK _ _ _ L'^T) ?unitmx_tr ?(unit_lower_regular lower') // -U_from_D -trmx_inv.
  exact: upper_mul upper (unit_lower_inv lower').
have D_lower : block_lower blk D.
  by rewrite /block_lower trmx_mul trmxK; exact: upper_mul upper' (unit_lower_inv lower).
have D_diagonal j : block blk j *m D = block blk j *m D *m block blk j.
  apply/matrixP => i k; rewrite keep_cols keep_rows; case: eqP => [<-|]; last by rewrite if_same.
  by case: ltngtP => // [/D_upper|/D_lower]; rewrite // mxE.
have pivots j : block blk j *m D = block blk j *m U *m block blk j.
  have /(congr1 trmx) := unit_lower_diagonal j lower'; rewrite !trmx_mul !keep_tr mulmxA => unit.
  by rewrite U_from_D [in RHS]mulmxA [in RHS]D_diagonal (after3 unit).
have D_bound : spectral D <= c_D C gamma.
  apply: (@spectral_by_blocks _ _ blk blk) => j; exists (block blk j *m U *m block blk j).
    by rewrite (after2 (block_block _ _)) pivots.
  by apply: (spectral_pivot regular LU _ stable.1) => k; have [] := stable_everywhere stable k.
by rewrite L_from_D spectralM // spectral_tr (transposed _ _ LU').
Qed.

Lemma inverse_L_bound M L U : stable_matrix C gamma m blk M -> block_LU blk M L U ->
  spectral (invmx L) <= c_Linv C gamma * growth.
Proof.
move=> stable LU; rewrite /c_Linv -mulrA.
exact: inverse_L_by_transpose stable LU (inverse_U_bound (stable_tr stable)).
Qed.

(* The other two factors are L = M U^-1 and U = L^-1 M. *)
Lemma factor_bounds M : stable_matrix C gamma m blk M ->
  exists L U, [/\ block_LU blk M L U, L \in unitmx, U \in unitmx &
    [/\ spectral L <= c_L C gamma * growth, spectral U <= c_U C gamma * growth,
        spectral (invmx L) <= c_Linv C gamma * growth & spectral (invmx U) <= c_Uinv C gamma * growth]].
Proof.
move=> stable; have regular := stable_regular stable.
have [L [U [LU Lreg Ureg]]] := block_LU_exists blocks (fun j _ => regular j).
have Uinv := inverse_U_bound stable LU; have Linv := inverse_L_bound stable LU.
exists L, U; split=> //; split=> //.
  by rewrite (L_from_U regular LU) -mulrA; exact: spectralM stable.1 Uinv.
by rewrite (U_from_L LU) -mulrA mulrC; exact: spectralM Linv stable.1.
Qed.

End Growth.
