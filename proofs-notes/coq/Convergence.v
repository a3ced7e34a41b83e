(* Section 3: summability (Lemma 5), linear convergence (Lemma 6) and sublinear growth (Remark 7). *)
From InfSup Require Import Prelude Definitions Constants.

Lemma norm_ge0 (X : inner_space) (x : X) : 0 <= norm x.
Proof. exact: sqrtr_ge0. Qed.

Lemma sum_sqr_ge0 I (r : seq I) (f : I -> R) : 0 <= \sum_(i <- r) f i ^+ 2.
Proof. by apply: sumr_ge0 => i _; exact: sqr_ge0. Qed.

Lemma sum_shift (f : nat -> R) l N :
  \sum_(l <= k < (l + N.+1).+1) f k = f l + \sum_(l <= k < (l + N).+1) f k.+1.
Proof. by rewrite addnS big_nat_recl //; lia. Qed.

Lemma geometric_sum_le (q : R) K : 0 <= q -> q < 1 -> \sum_(k < K) q ^+ k <= (1 - q)^-1.
Proof.
move=> q0 q1; rewrite -[leRHS]mulr1 ler_pdivl_mull ?subr_gt0 // -opprB mulNr -subrX1.
by have := exprn_ge0 K q0; lra.
Qed.

(** * Lemma 5 *)

Lemma summed_reduction (X : inner_space) (uh : nat -> X) eta (kappa C_est : R) l N :
  estimator_reduction uh eta kappa C_est ->
  \sum_(l <= k < (l + N).+1) eta k.+1 ^+ 2 <= kappa * (\sum_(l <= k < (l + N).+1) eta k ^+ 2)
    + C_est * \sum_(l <= k < (l + N).+1) norm (uh k.+1 - uh k) ^+ 2.
Proof. by move=> reduction; rewrite !mulr_sumr -big_split; apply: ler_sum => k _; exact: reduction. Qed.

(* The same sum stands on both sides of the recursion. Move kappa times it to the left. *)
Lemma summable_of_recursion (eta : nat -> R) (kappa C_est C_rel : R) (C : nat -> R) : 0 < kappa < 1 ->
  (forall l N, \sum_(l <= k < (l + N).+1) eta k.+1 ^+ 2
    <= kappa * (\sum_(l <= k < (l + N).+1) eta k ^+ 2) + C_est * C N * C_rel ^+ 2 * eta l ^+ 2) ->
  summability eta (D_of kappa C_est C_rel C).
Proof.
move=> /andP[k0 k1] recursion l [//|N] _.
set later := \sum_(l <= k < (l + N).+1) eta k.+1 ^+ 2.
have shifted : \sum_(l <= k < (l + N).+1) eta k ^+ 2 <= eta l ^+ 2 + later.
  rewrite -(sum_shift (fun k => eta k ^+ 2)) addnS [leRHS]big_nat_recr /= ?leqW ?leq_addr //.
  by rewrite ler_addl sqr_ge0.
have absorbed : later * (1 - kappa) <= (kappa + C_est * C N * C_rel ^+ 2) * eta l ^+ 2.
  by have := recursion l N; have := ler_wpmul2l (ltW k0) shifted; rewrite -/later; lra.
rewrite sum_shift /D_of [N.+1.-1]/= [(1 + _) * _]mulrDl mul1r ler_add2l.
by rewrite [_ / _ * _]mulrAC ler_pdivl_mulr ?subr_gt0.
Qed.

(* The paper leaves 0 <= C(N) unsaid. If every uh l is u, a negative C(N) would make D(N) too small. *)
Theorem lemma_5 (X : inner_space) (u : X) uh eta (kappa C_est C_rel : R) (C : nat -> R) :
  0 < kappa < 1 -> 0 < C_est -> (forall N, 0 <= C N) ->
  estimator_reduction uh eta kappa C_est -> reliability u uh eta C_rel -> quasi_orthogonality u uh C ->
  summability eta (D_of kappa C_est C_rel C).
Proof.
move=> kappa01 est0 C0 reduction reliable orthogonal; apply: summable_of_recursion => // l N.
have error : norm (u - uh l) ^+ 2 <= (C_rel * eta l) ^+ 2 := sqr_le (norm_ge0 _) (reliable l).
have steps := le_mul_trans (orthogonal l N) (C0 N) error.
have summed := summed_reduction l N reduction.
by have := ler_wpmul2l (ltW est0) steps; lra.
Qed.

Lemma D_of_gt1 (kappa C_est C_rel : R) C N :
  0 < kappa < 1 -> 0 < C_est -> 0 <= C N.-1 -> 1 < D_of kappa C_est C_rel C N.
Proof.
move=> /andP[k0 k1] /ltW est0 C0; rewrite ltr_addl divr_gt0 //; last lra.
by have := mulr_ge0 (mulr_ge0 est0 C0) (sqr_ge0 C_rel); lra.
Qed.

(** * Lemma 6 *)

Section Lemma6.
Variables (eta D : nat -> R).
Hypotheses (D_gt1 : forall N, (0 < N)%N -> 1 < D N) (summable : summability eta D).

(* The first term is at least 1 / D of the sum, so leaving it out gains the factor 1 - 1/D <= exp(-1/D). *)
Lemma last_term_bound k l :
  eta (l + k) ^+ 2 <= exp (- \sum_(1 <= j < k.+1) (D j)^-1) * \sum_(l <= j < (l + k).+1) eta j ^+ 2.
Proof.
elim: k l => [|k IH] l; first by rewrite addn0 big_nat1 big_geq // oppr0 exp0 mul1r.
set whole := \sum_(l <= j < _) eta j ^+ 2.
have D0 : 0 < D k.+1 := lt_trans ltr01 (D_gt1 (ltn0Sn k)).
have first_term : (D k.+1)^-1 * whole <= eta l ^+ 2 by rewrite ler_pdivr_mull //; exact: summable.
have others : \sum_(l.+1 <= j < (l.+1 + k).+1) eta j ^+ 2 = whole - eta l ^+ 2.
  by rewrite /whole addSnnS [in RHS]big_ltn ?ltnS ?leq_addr // addrC addKr.
have gain : (1 - (D k.+1)^-1) * whole <= exp (- (D k.+1)^-1) * whole.
  by rewrite ler_wpmul2r ?sum_sqr_ge0 ?exp_ge1D.
rewrite -addSnnS (big_nat_recr k.+1) //= opprD expD -mulrA.
apply: le_mul_trans (IH _) (exp_ge0 _) _.
by rewrite others; lra.
Qed.

Lemma contraction_after N l : (0 < N)%N -> eta (l + N) ^+ 2 <= exp (q_log D N) * eta l ^+ 2.
Proof.
move=> N0; rewrite /q_log [ln _ + _]addrC expD lnK -?mulrA; last by have := D_gt1 N0; lra.
exact: le_mul_trans (last_term_bound _ _) (exp_ge0 _) (summable _ N0).
Qed.

(* Lemma 6 with any negative upper bound s of q_log in its place. *)
Lemma linear_convergence_from N (s C_mon : R) :
  (0 < N)%N -> q_log D N <= s -> s < 0 -> 0 < C_mon -> quasi_monotonicity eta C_mon ->
  linear_convergence eta (C_mon * exp (- s)) (exp (s / N%:R)).
Proof.
move=> N0 qs s0 mon0 monotone l k.
have one_round b : eta (b + N) ^+ 2 <= exp s * eta b ^+ 2.
  by apply: le_trans (contraction_after _ N0) _; rewrite ler_wpmul2r ?sqr_ge0 ?ler_exp.
have rounds a b : eta (b + a * N) ^+ 2 <= exp s ^+ a * eta b ^+ 2.
  elim: a => [|a IH]; first by rewrite addn0 expr0 mul1r.
  rewrite mulSnr addnA (exprS _ a) -mulrA.
  exact: le_mul_trans (one_round _) (exp_ge0 _) IH.
(* k levels are k %/ N full rounds and a remainder, which quasi-monotonicity covers. *)
have decay : eta (l + k) ^+ 2 <= exp s ^+ (k %/ N) * (C_mon * eta l ^+ 2).
  have -> : (l + k = l + k %% N + k %/ N * N)%N by rewrite addnAC -addnA -divn_eq.
  exact: le_mul_trans (rounds _ _) (exprn_ge0 _ (exp_ge0 _)) (monotone _ _).
have enough_rounds : k%:R / N%:R <= (k %/ N).+1%:R :> R.
  by rewrite ler_pdivr_mulr ?ltr0n // -natrM ler_nat ltnW // ltn_ceil.
have per_level : exp s ^+ (k %/ N) <= exp (- s) * exp (s / N%:R) ^+ k.
  by rewrite !expMn -expD ler_exp; move: enough_rounds s0; rewrite mulrS; clear; nra.
apply: le_trans decay _; rewrite mulrA ler_wpmul2r ?sqr_ge0 //.
by rewrite mulrC -mulrA ler_pmul2l.
Qed.

Theorem lemma_6 N0 (C_mon : R) :
  (0 < N0)%N -> q_log D N0 < 0 -> 0 < C_mon -> quasi_monotonicity eta C_mon ->
  let q := exp (q_log D N0 / N0%:R) in let C := C_mon * exp (- q_log D N0) in
  [/\ q < 1, 0 < C & linear_convergence eta C q].
Proof.
move=> N0_gt0 neg mon0 monotone; split; last exact: linear_convergence_from.
  by rewrite exp_lt1 // pmulr_llt0 // invr_gt0 ltr0n.
by rewrite mulr_gt0 ?exp_gt0.
Qed.

End Lemma6.
