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

(* Lemmas 9 and 19 turn any bound of the factor U for N + 2 blocks into quasi-orthogonality. *)
Lemma quasi_orthogonality_of_growth (bound : nat -> R) :
  (forall n m (blk : 'I_n -> nat) M, block_structure m blk -> stable_matrix C gamma m blk M ->
     exists L U, block_LU blk M L U /\ spectral U <= bound m) ->
  quasi_orthogonality u uh (fun N => (C / gamma) ^+ 2 * bound N.+2 ^+ 2 * (1 / gamma) ^+ 2).
Proof.
move=> growth l N; have C0 : 0 <= C by lra.
have [|||n [blk [e [g [blocks basisX basisY]]]]] :=
  @definition_8 X Y (fun k => Xh (l + k)) (fun k => Yh (l + k)) N.+1.
- by move=> k; exact: (equal_dimensions method).
- by move=> k x; rewrite addnS; exact: (nested_trial method).
- by move=> k y; rewrite addnS; exact: (nested_test method).
have stable := galerkin_matrix_stable C0 gamma_gt0 method basisX basisY.
have [L [U [LU U_bound]]] := growth _ _ _ _ blocks stable.
have columns k : (0 < k <= N.+1)%N -> spectral (invmx U *m block blk k) <= 1 / gamma.
  move=> /andP[_ /stable.2[_ inverse]]; rewrite (inverse_U_column (stable_regular blocks stable) LU).
  exact/spectral_keep_cols/spectral_pad.
apply: le_trans (lemma_9 C0 gamma_gt0 method blocks basisX basisY LU columns) _.
do 2 apply: (ler_wpmul2r (sqr_ge0 _)).
by rewrite ler_wpmul2l ?sqr_ge0 ?sqr_le.
Qed.

Lemma quasi_orthogonality_holds : quasi_orthogonality u uh (C_of C gamma).
Proof.
move=> l N; pose growth m := m%:R `^ (1 / p_LU C gamma).
have squared : N.+2%:R `^ (1 - delta) = growth N.+2 ^+ 2.
  by rewrite /growth !powerE ?ltr0n // expMn inverse_p /delta_qo; congr exp; lra.
have -> : C_of C gamma N = (C / gamma) ^+ 2 * (c_U C gamma * growth N.+2) ^+ 2 * (1 / gamma) ^+ 2.
  by rewrite /C_of /C_qo squared -exprVn; rring.
apply: (@quasi_orthogonality_of_growth (fun m => c_U C gamma * growth m)) => n m blk M blocks stable.
have [L [U [LU _ _ [_ U_bound _ _]]]] := factor_bounds gamma_gt0 gamma_le_C blocks stable.
by exists L, U.
Qed.

(* Lemma 5, Remark 7 and Lemma 6. *)
Lemma linear_convergence_holds eta (kappa C_est C_rel C_mon : R) :
  0 < kappa < 1 -> 0 < C_est -> 0 < C_mon ->
  estimator_reduction uh eta kappa C_est -> reliability u uh eta C_rel -> quasi_monotonicity eta C_mon ->
  linear_convergence eta (C_lin C_mon) (q_lin C gamma kappa C_est C_rel).
Proof.
move=> kappa01 est0 mon0 reduction reliable monotone; have [d0 /ltW d1] := delta_bounds.
have summable := lemma_5 kappa01 est0 C_of_ge0 reduction reliable quasi_orthogonality_holds.
apply: (linear_convergence_of_sublinear d0 d1 _ summable mon0 monotone) => N N0.
have previous : C_of C gamma N.-1 <= 2 * C_qo C gamma * N%:R `^ (1 - delta).
  by apply: C_of_le => //; clear -N0; lia.
by rewrite D_of_gt1 ?C_of_ge0 // D_of_le // power_ge1 ?ler1n ?subr_ge0.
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
