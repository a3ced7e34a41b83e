(* The main results of M. Feischl, "Inf-sup stability implies quasi-orthogonality", sections 3 to 5.
   Definitions.v explains every word of the statements, and Constants.v lists the constants.
   Examples.v applies each theorem to a non-symmetric problem. *)
From InfSup Require Import Prelude Definitions Constants Norms Growth Orthogonality.

(** * Growth of the LU factors *)

Theorem theorem_18_explicit (C gamma : R) n m (blk : 'I_n -> nat) (M : 'M[R]_n) :
  0 < gamma <= C -> block_structure m blk -> stable_matrix C gamma m blk M ->
  let growth := m%:R `^ (1 / p_LU C gamma) in
  exists L U, [/\ block_LU blk M L U, L \in unitmx, U \in unitmx &
    [/\ spectral L <= c_L C gamma * growth,
        spectral U <= c_U C gamma * growth,
        spectral (invmx L) <= c_Linv C gamma * growth &
        spectral (invmx U) <= c_Uinv C gamma * growth]].
Proof. by case/andP=> *; exact: factor_bounds. Qed.

(* The paper does not assume gamma <= C, so C is raised to C + gamma. *)
Theorem theorem_18 (C gamma : R) : 0 < C -> 0 < gamma ->
  exists C_LU p : R, [/\ 0 < C_LU, 2 < p &
    forall n m (blk : 'I_n -> nat) (M : 'M[R]_n),
      block_structure m blk -> stable_matrix C gamma m blk M ->
      exists L U, [/\ block_LU blk M L U, L \in unitmx, U \in unitmx &
        spectral L + spectral U + spectral (invmx L) + spectral (invmx U) <= C_LU * m%:R `^ (1 / p)]].
Proof.
move=> C0 g0; have gC : gamma <= C + gamma by lra.
exists (C_LU (C + gamma) gamma), (p_LU (C + gamma) gamma); split.
- by have [] := factor_constants_gt0 g0 gC; rewrite /C_LU; lra.
- exact: p_gt2.
move=> n m blk M blocks /(stable_matrix_raise g0) stable.
have [L [U [LU L_regular U_regular [L_bound U_bound Linv_bound Uinv_bound]]]] :=
  factor_bounds g0 gC blocks stable.
by exists L, U; split=> //; rewrite /C_LU; lra.
Qed.

Theorem theorem_14 (C gamma : R) : 0 < C -> 0 < gamma ->
  exists C_LU p : R, [/\ 0 < C_LU, 2 < p &
    forall n (M : 'M[R]_n), (0 < n)%N -> stable_matrix C gamma n (scalar_blocks n) M ->
      exists L U, [/\ block_LU (scalar_blocks n) M L U, L \in unitmx, U \in unitmx &
        spectral L + spectral U + spectral (invmx L) + spectral (invmx U) <= C_LU * n%:R `^ (1 / p)]].
Proof.
move=> C0 /(theorem_18 C0)[c [p [c0 p2 bound]]].
by exists c, p; split=> // n M /scalar_block_structure; exact: bound.
Qed.

Theorem proposition_13 (C gamma : R) : 0 < C -> 0 < gamma ->
  exists C_LU p : R, [/\ 0 < C_LU, 2 < p &
    forall n (M : 'M[R]_n), (0 < n)%N -> stable_matrix C gamma n (scalar_blocks n) M ->
      exists L U, [/\ block_LU (scalar_blocks n) M L U, U \in unitmx &
        spectral L + spectral (invmx U) <= C_LU * n%:R `^ (1 / p)]].
Proof.
move=> C0 g0; have [c [p [c0 p2 growth]]] := theorem_14 C0 g0.
exists c, p; split=> // n M n0 stable.
have [L [U [LU _ U_regular all_four]]] := growth n M n0 stable.
exists L, U; split=> //.
by have := spectral_ge0 U; have := spectral_ge0 (invmx L); lra.
Qed.

(** * Quasi-orthogonality *)

Theorem inf_sup_implies_quasi_orthogonality_explicit (C gamma : R) X Y a f Xh Yh u uh :
  0 < gamma <= C -> @petrov_galerkin C gamma X Y a f Xh Yh u uh ->
  forall l N, \sum_(l <= k < (l + N).+1) norm (uh k.+1 - uh k) ^+ 2
    <= C_qo C gamma * N.+2%:R `^ (1 - delta_qo C gamma) * norm (u - uh l) ^+ 2.
Proof. by case/andP; move=> g0 gC; exact: quasi_orthogonality_holds. Qed.

Theorem inf_sup_implies_quasi_orthogonality (C gamma : R) : 0 < C -> 0 < gamma ->
  exists c delta : R, [/\ 0 < c, 0 < delta < 1 &
    forall X Y a f Xh Yh u uh, @petrov_galerkin C gamma X Y a f Xh Yh u uh ->
    forall l N, (0 < N)%N ->
      \sum_(l <= k < (l + N).+1) norm (uh k.+1 - uh k) ^+ 2
        <= c * N%:R `^ (1 - delta) * norm (u - uh l) ^+ 2].
Proof.
move=> C0 g0; have gC : gamma <= C + gamma by lra.
exists (3 * C_qo (C + gamma) gamma), (delta_qo (C + gamma) gamma); split.
- by have := C_qo_gt0 g0 gC; lra.
- exact/andP/delta_bounds.
move=> X Y a f Xh Yh u uh /(petrov_galerkin_raise g0)/(quasi_orthogonality_holds g0 gC) bound l N N0.
by apply: le_trans (bound l N) _; rewrite ler_wpmul2r ?sqr_ge0 ?C_of_le //; lia.
Qed.

(** * Linear convergence *)

Theorem inf_sup_implies_linear_convergence_explicit
    (C gamma kappa C_est C_rel C_mon : R) X Y a f Xh Yh u uh eta :
  0 < gamma <= C -> 0 < kappa < 1 -> 0 < C_est -> 0 < C_mon ->
  @petrov_galerkin C gamma X Y a f Xh Yh u uh ->
  estimator_reduction uh eta kappa C_est -> reliability u uh eta C_rel -> quasi_monotonicity eta C_mon ->
  forall l k, eta (l + k)%N ^+ 2 <= C_lin C_mon * q_lin C gamma kappa C_est C_rel ^+ k * eta l ^+ 2.
Proof. by move=> /andP[g0 gC] ? ? ? method; exact: (linear_convergence_holds g0 gC method). Qed.

Theorem inf_sup_implies_linear_convergence (C gamma kappa C_est C_rel C_mon : R) :
  0 < C -> 0 < gamma -> 0 < kappa < 1 -> 0 < C_est -> 0 < C_mon ->
  exists c q : R, [/\ 0 < c, 0 < q < 1 &
    forall X Y a f Xh Yh u uh eta, @petrov_galerkin C gamma X Y a f Xh Yh u uh ->
    estimator_reduction uh eta kappa C_est -> reliability u uh eta C_rel -> quasi_monotonicity eta C_mon ->
    forall l k, eta (l + k)%N ^+ 2 <= c * q ^+ k * eta l ^+ 2].
Proof.
move=> C0 g0 kappa01 est0 mon0; have gC : gamma <= C + gamma by lra.
exists (C_lin C_mon), (q_lin (C + gamma) gamma kappa C_est C_rel).
split; [exact: mulr_gt0 (exp_gt0 _) _ | exact: q_lin_bounds |].
move=> X Y a f Xh Yh u uh eta /(petrov_galerkin_raise g0) method.
exact: (linear_convergence_holds g0 gC method).
Qed.
