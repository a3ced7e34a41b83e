(* The results beside the main line: Cea's estimate, the symmetric case, and Remarks 4 and 20. *)
From InfSup Require Import Prelude Definitions Constants Convergence Bases Galerkin.

Section InnerProduct.
Variable X : inner_space.
Implicit Types x y : X.
Let linear_inner y c x x' := inner_linear c x x' y.

Lemma norm_sqr x : norm x ^+ 2 = inner x x.
Proof.
have [->|/inner_definite/ltW] := eqVneq x 0; last exact: sqr_sqrtr.
by rewrite norm_0 (form0 (linear_inner 0)) expr0n.
Qed.

Lemma binomial t x y : norm (t *: x + y) ^+ 2 = t ^+ 2 * norm x ^+ 2 + 2 * t * inner x y + norm y ^+ 2.
Proof.
rewrite !norm_sqr inner_linear !(inner_sym _ (t *: x + y)) !inner_linear (inner_sym y x).
by rring.
Qed.

Lemma distance_via z x y : norm (x - y) ^+ 2 <= 2 * norm (z - x) ^+ 2 + 2 * norm (z - y) ^+ 2.
Proof.
have -> : x - y = (-1) *: (z - x) + (z - y) by rewrite scaleN1r opprB addrA subrK.
by have := sqr_ge0 (norm (1 *: (z - x) + (z - y))); rewrite !binomial; lra.
Qed.

End InnerProduct.

Section Method.
Variables (C gamma : R) (X Y : inner_space) (a : X -> Y -> R) (f : Y -> R).
Variables (Xh : nat -> X -> Prop) (Yh : nat -> Y -> Prop) (u : X) (uh : nat -> X).
Hypotheses (gamma_gt0 : 0 < gamma) (gamma_le_C : gamma <= C).
Hypothesis method : petrov_galerkin C gamma a f Xh Yh u uh.

(* With the optimal constant: e and w may be scaled so that they exchange their lengths. *)
Theorem cea l x : Xh l x -> norm (u - uh l) <= C / gamma * norm (u - x).
Proof.
move=> /(discrete_difference method) w_inside; have C0 : 0 <= C by lra.
have orthogonal := @galerkin_orthogonality _ _ _ _ _ _ _ _ _ _ method l.
have -> : u - x = 1 *: (u - uh l) + (uh l - x) by rewrite scale1r addrA subrK.
move: (u - uh l) (uh l - x) w_inside orthogonal => e w w_inside orthogonal.
rewrite mulrAC ler_pdivl_mulr //.
have [->|/norm_gt0 e0] := eqVneq e 0; first by rewrite norm_0 mul0r mulr_ge0 ?norm_ge0.
have [->|/norm_gt0 w0] := eqVneq w 0; first by rewrite scale1r addr0; nra.
have [s s0 ratio] : exists2 s, 0 < s & norm w = s * norm e.
  by exists (norm w / norm e); rewrite ?divr_gt0 ?divfK ?gt_eqF.
(* The test functions do not see e. *)
have stable : gamma * norm w <= C * norm (s ^+ 2 *: e + w).
  apply: (inf_sup_bound C0 gamma_gt0 method w_inside) => [|y test]; first by rewrite mulr_ge0 ?norm_ge0.
  apply: le_trans (le_trans (ler_norm _) (bounded_form method _ _)).
  by rewrite (linear_in_trial method) orthogonal // mulr0 add0r.
have exchanged : norm (s ^+ 2 *: e + w) = s * norm (1 *: e + w).
  apply: eq_of_sqr; rewrite ?mulr_ge0 ?norm_ge0 ?(ltW s0) //.
  by rewrite [RHS]exprMn !binomial ratio; rring.
by rewrite -(ler_pmul2l s0); move: stable; rewrite exchanged ratio; clear; lra.
Qed.

(* The paper prints this without the factor C / gamma. *)
Theorem remark_20_before l k : norm (uh (l + k).+1 - uh (l + k)) <= 2 * (C / gamma) * norm (u - uh l).
Proof.
have later j := sqr_le (norm_ge0 _) (cea (discrete_later method l j)).
apply: le_of_sqr; first by apply: mulr_ge0 (norm_ge0 _); rewrite mulr_ge0 ?divr_ge0 //; lra.
have := distance_via u (uh (l + k).+1) (uh (l + k)).
by have := later k; have := later k.+1; rewrite addnS; lra.
Qed.

End Method.

(* If a is the inner product, quasi-orthogonality holds with C(N) = 1. *)
Theorem symmetric_case (C gamma : R) (X : inner_space) f Xh (u : X) uh :
  petrov_galerkin C gamma (@inner X) f Xh Xh u uh ->
  (forall l, norm (u - uh l.+1) ^+ 2 + norm (uh l.+1 - uh l) ^+ 2 = norm (u - uh l) ^+ 2) /\
  quasi_orthogonality u uh (fun=> 1).
Proof.
move=> method; set identity := forall l, _; have pythagoras : identity.
  move=> l; have step := discrete_difference method (nested_trial method (discrete_member method l)).
  have -> : u - uh l = 1 *: (u - uh l.+1) + (uh l.+1 - uh l) by rewrite scale1r addrA subrK.
  by rewrite binomial (galerkin_orthogonality method step); rring.
split=> // l N; pose gain k := - norm (u - uh k) ^+ 2.
have difference k : norm (uh k.+1 - uh k) ^+ 2 = gain k.+1 - gain k.
  by have := pythagoras k; rewrite /gain; lra.
rewrite (eq_bigr _ (fun k _ => difference k)) telescope_sumr ?leqW ?leq_addr //.
by have := sqr_ge0 (norm (u - uh (l + N).+1)); rewrite /gain; lra.
Qed.

Section Sequences.
Variables (X : inner_space) (u : X) (uh : nat -> X) (eta : nat -> R).

(* Lemma 5 under the weaker quasi-orthogonality of Remark 4; "sufficiently small" is kappa + C_est eps < 1.
   Lemma 6 then applies. *)
Theorem remark_4 (kappa C_est eps : R) (C : nat -> R) :
  0 < kappa -> 0 < C_est -> 0 <= eps -> kappa + C_est * eps < 1 -> estimator_reduction uh eta kappa C_est ->
  (forall l N,
    \sum_(l <= k < (l + N).+1) (norm (uh k.+1 - uh k) ^+ 2 - eps * eta k ^+ 2) <= C N * eta l ^+ 2) ->
  summability eta (D_of (kappa + C_est * eps) C_est 1 C).
Proof.
move=> k0 est0 eps0 small reduction relaxed; apply: summable_of_recursion => [|l N].
  by rewrite small andbT; nra.
have := ler_wpmul2l (ltW est0) (relaxed l N); rewrite sumrB -mulr_sumr.
by have := summed_reduction l N reduction; lra.
Qed.

(* Each step is bounded by the two errors at its ends, and these fall geometrically. *)
Theorem remark_20 (C_rel C q : R) l N :
  0 <= C -> 0 <= q < 1 -> reliability u uh eta C_rel -> linear_convergence eta C q ->
  \sum_(k < N) norm (uh (l + k).+1 - uh (l + k)) ^+ 2 <= 2 * C_rel ^+ 2 * C * (1 + q) / (1 - q) * eta l ^+ 2.
Proof.
move=> C0 /andP[q0 q1] reliable linear; pose B := 2 * C_rel ^+ 2 * C * (1 + q) * eta l ^+ 2.
have B0 : 0 <= B by apply: mulr_ge0 (sqr_ge0 _); have := mulr_ge0 (sqr_ge0 C_rel) C0; nra.
have error k : norm (u - uh (l + k)) ^+ 2 <= C_rel ^+ 2 * (C * q ^+ k * eta l ^+ 2).
  by apply: le_mul_trans (sqr_ge0 _) (linear l k); rewrite -exprMn sqr_le ?norm_ge0.
have step k : norm (uh (l + k).+1 - uh (l + k)) ^+ 2 <= B * q ^+ k.
  have triangle := distance_via u (uh (l + k).+1) (uh (l + k)).
  by have := error k; have := error k.+1; rewrite addnS (exprS q) /B; lra.
apply: le_trans (ler_sum _ (fun (k : 'I_N) _ => step k)) _.
by rewrite -mulr_sumr [leRHS]mulrAC ler_wpmul2l ?geometric_sum_le.
Qed.

End Sequences.
