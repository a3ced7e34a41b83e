(* Sections 3, 4 and 5 put together, with the constants of Constants.v. *)
From InfSup Require Import Prelude Definitions Constants Convergence Sublinear Norms Blocks.
From InfSup Require Import Factorization Growth Bases Galerkin.

Section Orthogonality.
Variables C gamma : R.
Hypotheses (gamma_gt0 : 0 < gamma) (gamma_le_C : gamma <= C).
Local Notation delta := (delta_qo C gamma).

Lemma delta_bounds : 0 < delta /\ delta < 1.
Proof. by have [? ? _ _] := ratio_bounds gamma_gt0 gamma_le_C; rewrite /delta_qo /t_LU; split; lra. Qed.

Lemma C_qo_gt0 : 0 < C_qo C gamma.
Proof.
have [_ _ _ U0] := factor_constants_gt0 gamma_gt0 gamma_le_C.
by apply: divr_gt0; [apply: mulr_gt0 |]; rewrite exprn_gt0 // divr_gt0 //; lra.
Qed.

Lemma C_of_ge0 N : 0 <= C_of C gamma N.
Proof. exact: mulr_ge0 (ltW C_qo_gt0) (power_ge0 _ _). Qed.

Lemma C_of_le N k c : (0 < k)%N -> (N.+2 <= c * k)%N ->
  C_of C gamma N <= c%:R * C_qo C gamma * k%:R `^ (1 - delta).
Proof.
move=> k0 le; have [d0 d1] := delta_bounds.
rewrite /C_of [c%:R * _]mulrC -[leRHS]mulrA ler_pmul2l ?C_qo_gt0 //.
by apply: power_le_scaled; rewrite ?ltr0n ?ler1n -?natrM ?ler_nat //; [nia | lra | lra].
Qed.

Variables (X Y : inner_space) (a : X -> Y -> R) (f : Y -> R).
Variables (Xh : nat -> X -> Prop) (Yh : nat -> Y -> Prop) (u : X) (uh : nat -> X).
Hypothesis method : petrov_galerkin C gamma a f Xh Yh u uh.

Lemma quasi_orthogonality_holds : quasi_orthogonality u uh (C_of C gamma).
Proof.
move=> l N; have C0 : 0 <= C by lra.
have [|||n [blk [e [g [blocks basisX basisY]]]]] :=
  @definition_8 X Y (fun k => Xh (l + k)) (fun k => Yh (l + k)) N.+1.
- by move=> k; exact: (equal_dimensions method).
- by move=> k x; rewrite addnS; exact: (nested_trial method).
- by move=> k y; rewrite addnS; exact: (nested_test method).
have stable := galerkin_matrix_stable C0 gamma_gt0 method basisX basisY.
have [L [U [LU _ _ [_ bound _ _]]]] := factor_bounds gamma_gt0 gamma_le_C blocks stable.
apply: le_trans (lemma_9 C0 gamma_gt0 method blocks basisX basisY (c := 1 / gamma) LU _) _.
  move=> k /andP[_ /stable.2[_ le]]; rewrite (inverse_U_column (stable_regular blocks stable) LU).
  exact/spectral_keep_cols/spectral_pad.
rewrite ler_wpmul2r ?sqr_ge0 // /C_of /C_qo [leRHS]mulrAC div1r exprVn ler_wpmul2r ?invr_ge0 ?sqr_ge0 //.
rewrite -[leRHS]mulrA ler_wpmul2l ?sqr_ge0 //; apply: le_trans (sqr_le (spectral_ge0 _) bound) _.
rewrite exprMn ler_wpmul2l ?sqr_ge0 // !powerE ?ltr0n // expMn ler_exp inverse_p /delta_qo.
by clear bound; lra.
Qed.

Lemma linear_convergence_holds eta (kappa C_est C_rel C_mon : R) :
  0 < kappa < 1 -> 0 < C_est -> 0 < C_mon ->
  estimator_reduction uh eta kappa C_est -> reliability u uh eta C_rel -> quasi_monotonicity eta C_mon ->
  linear_convergence eta (C_lin C_mon) (q_lin C gamma kappa C_est C_rel).
Proof.
move=> kappa01 est0 mon0 reduction reliable monotone; have [d0 /ltW d1] := delta_bounds.
have summable := lemma_5 kappa01 est0 C_of_ge0 reduction reliable quasi_orthogonality_holds.
rewrite /q_lin; set Dt := D_tilde _ _ _ _; set D := D_of _ _ _ _ in summable.
have D1 N (_ : (0 < N)%N) : 1 < D N by rewrite D_of_gt1 ?C_of_ge0.
have growth N : (0 < N)%N -> 1 < D N <= Dt * N%:R `^ (1 - delta).
  by move=> N0; rewrite D1 // D_of_le ?C_of_le ?power_ge1 ?ler1n ?subr_ge0 //; lia.
have star0 : 0 <= N_star Dt delta by exact: power_ge0.
have [N0 [N0_gt0 /(remark_7_explicit d0 d1 growth)[_ qlog] small]] := nat_ceiling star0.
move=> l k; apply: le_trans (linear_convergence_from D1 summable N0_gt0 qlog (ltrN10 _) mon0 monotone l k) _.
rewrite ler_wpmul2r ?sqr_ge0 // opprK [C_mon * _]mulrC ler_pmul2l ?mulr_gt0 ?exp_gt0 //.
rewrite ler_expn2r ?nnegrE ?exp_ge0 // ler_exp !mulN1r ler_opp2 lef_pinv ?posrE ?ltr0n //.
by clear qlog; lra.
Qed.

End Orthogonality.

Lemma q_lin_bounds (C gamma kappa C_est C_rel : R) : 0 < q_lin C gamma kappa C_est C_rel < 1.
Proof. by rewrite exp_gt0 exp_lt1 // mulN1r oppr_lt0 invr_gt0 ltr_paddl ?ltr01 ?power_ge0. Qed.

(* The paper does not assume gamma <= C, and a bound C may always be raised. *)
Lemma stable_matrix_raise (C gamma : R) n m blk (M : 'M[R]_n) :
  0 < gamma -> stable_matrix C gamma m blk M -> stable_matrix (C + gamma) gamma m blk M.
Proof. by move=> g0 [MC stable]; split=> //; lra. Qed.

Lemma petrov_galerkin_raise (C gamma : R) (X Y : inner_space) (a : X -> Y -> R) f Xh Yh u uh :
  0 < gamma -> petrov_galerkin C gamma a f Xh Yh u uh -> petrov_galerkin (C + gamma) gamma a f Xh Yh u uh.
Proof.
move=> g0 [? ? bounded *]; split=> // x y; apply: le_trans (bounded x y) _.
by rewrite !ler_wpmul2r ?norm_ge0 // ler_addl ltW.
Qed.

Lemma scalar_block_structure n : (0 < n)%N -> block_structure n (scalar_blocks n).
Proof. by split=> // i; exact: ltn_ord. Qed.
