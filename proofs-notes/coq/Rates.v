(* The steps of Theorem 3 that concern a whole run: quasi-orthogonality, linear convergence, the geometric
   sum and the counting of elements.

     T l, M l                     the meshes and the marked sets
     e l                          the estimator on T l
     orthogonal_steps dist T C_N  quasi-orthogonality with the last solution in place of the exact one *)
From InfSup Require Import Prelude Definitions Constants Powers Convergence Sublinear HalvingTheorems.
From InfSup Require Import Adaptivity RateConstants Marking.

Definition orthogonal_steps (I : Type) (dist : I -> I -> R) (T : nat -> I) (C_N : nat -> R) := forall l N,
  \sum_(l <= k < (l + N).+1) dist (T k) (T k.+1) ^+ 2 <= C_N N * dist (T l) (T (l + N).+1) ^+ 2.

(** * The halving bound is sublinear *)

Section HalvingExponent.
Variable K : R.
Hypothesis K_ge1 : 1 <= K.
Let ln2_gt0 : 0 < ln 2. Proof. by rewrite -ln1 ltr_ln ?ltr01 ?ltr1n. Qed.

Lemma delta_halving_bounds : 0 < delta_halving K /\ delta_halving K <= 1.
Proof.
have c0 := cosine_ge0 K; have c1 := cosine_lt1 K_ge1; rewrite /delta_halving; split.
  by rewrite subr_gt0 ltr_pdivr_mulr // mul1r ltr_ln //; lra.
by rewrite ger_addl oppr_le0 divr_ge0 ?(ltW ln2_gt0) // ln_ge0 // ler_addl.
Qed.

(* With j = ceil(log2 n) we have 2^j <= 2 n, and 1 + c = 2^(1 - delta). *)
Lemma halving_factor_sublinear n : (0 < n)%N -> halving_factor K n <= 2 * n%:R `^ (1 - delta_halving K).
Proof.
move=> n0; have [delta0 delta1] := delta_halving_bounds; have c0 := cosine_ge0 K.
have tight : (2 ^ up_log 2 n <= 2 * n)%N.
  have [n1|?] := ltnP 1 n; last by rewrite (_ : n = 1%N) //; lia.
  by have := @up_log_gtn 2 n isT n1; case: (up_log 2 n) => [|j] /=; rewrite ?expnS; lia.
have -> : halving_factor K n = (2 ^ up_log 2 n)%:R `^ (1 - delta_halving K).
  rewrite natrX powerE ?exprn_gt0 ?ltr0n // lnX ?ltr0n // /halving_factor -[1 + _]lnK; last lra.
  by rewrite expMn /delta_halving; congr exp; clear delta0 delta1; rfield.
by apply: power_le_scaled; rewrite ?ltr0n ?expn_gt0 ?ler1n -?natrM ?ler_nat //; lra.
Qed.

Lemma C_step_ge0 : 0 <= C_step K.
Proof. by rewrite le_minr exprn_even_ge0 // mulr_ge0 ?ler0n ?sqr_ge0. Qed.

End HalvingExponent.

Lemma q_rate_bounds c (K theta : R) : 0 < q_rate c K theta < 1.
Proof. by rewrite exp_gt0 exp_lt1 // mulN1r oppr_lt0 invr_gt0 ltr_paddl ?ltr01 ?power_ge0. Qed.

(** * The geometric sum *)

Lemma C_geo_ge0 (C q s : R) : 0 < q < 1 -> 0 < s -> 0 <= C_geo C q s.
Proof.
move=> q01 s0; rewrite /C_geo divr_ge0 ?mulr_ge0 ?power_ge0 // subr_ge0 ltW // power_lt1 //.
by rewrite invr_gt0; lra.
Qed.

Lemma earlier_positive (e : nat -> R) (C q : R) k l :
  (forall k, 0 <= e k) -> linear_convergence e C q -> (k <= l)%N -> 0 < e l -> 0 < e k.
Proof.
move=> e0 linear kl positive; rewrite lt0r e0 andbT; apply/eqP => zero.
by have := linear k (l - k)%N; rewrite subnKC // zero; nra.
Qed.

(* Read backwards, linear convergence says that e_k^(-1/s) falls geometrically, with the ratio r. *)
Theorem geometric_sum (e : nat -> R) (C q s : R) l :
  0 < C -> 0 < q < 1 -> 0 < s -> (forall k, 0 <= e k) -> linear_convergence e C q -> 0 < e l ->
  \sum_(k < l) (e k `^ s^-1)^-1 <= C_geo C q s / e l `^ s^-1.
Proof.
move=> C0 q01 s0 e0 linear positive; have /andP[q0 _] := q01.
rewrite /C_geo; set p := (2 * s)^-1; set r := q `^ p.
have p0 : 0 < p by rewrite invr_gt0; lra.
have term (k : 'I_l) : (e k `^ s^-1)^-1 <= C `^ p * r ^+ (l - k) / e l `^ s^-1.
  have kl := ltnW (ltn_ord k); have earlier := earlier_positive e0 linear kl positive.
  rewrite ler_pdivl_mulr ?power_gt0 // ler_pdivr_mull ?power_gt0 // /r !powerE // expMn -!expD ler_exp.
  have := linear k (l - k)%N; rewrite subnKC // => /(ler_ln (exprn_gt0 _ positive)).
  rewrite !lnX // lnM ?lnX // ?lnM ?lnX ?mulr_gt0 ?exprn_gt0 // => /(ler_wpmul2l (ltW p0)).
  have -> : s^-1 = 2 * p by rewrite /p; rfield.
  lra.
have series n : \sum_(k < n) r ^+ (n - k) <= r / (1 - r).
  rewrite (reindex_inj rev_ord_inj) /=; under eq_bigr do rewrite subKn // exprS.
  by rewrite -mulr_sumr ler_wpmul2l ?geometric_sum_le ?power_ge0 ?power_lt1.
apply: le_trans (ler_sum _ (fun k _ => term k)) _.
rewrite -mulr_suml -mulr_sumr ler_wpmul2r ?invr_ge0 ?power_ge0 //.
by rewrite -[leRHS]mulrA; exact: (ler_wpmul2l (power_ge0 _ _) (series l)).
Qed.

Section Run.
Variables (F : mesh_family) (T : nat -> mesh F) (M : nat -> pred (element F)).
Hypotheses (start : T 0%N = initial F) (step : forall l, T l.+1 = refine F (T l) (M l)).

Lemma run_admissible l : admissible F (T l).
Proof.
elim: l => [|l IH]; first by rewrite start; exact: refines_refl.
by rewrite step; exact: refines_trans IH (refine_refines _ IH).
Qed.

Lemma run_refines k l : (k <= l)%N -> refines F (T l) (T k).
Proof.
move/subnK <-; elim: (l - k)%N => [|j IH]; first exact: refines_refl.
by rewrite addSn step; exact: refines_trans IH (refine_refines _ (run_admissible _)).
Qed.

(** * Quasi-orthogonality *)

(* The run that stops at level L is a Petrov-Galerkin method whose exact solution is that of level L. *)
Lemma stopped_run C gamma (X Y : inner_space) (a : X -> Y -> R) f XT YT uT L :
  stable_method F C gamma a f XT YT uT -> let stop l := T (minn l L) in
  petrov_galerkin C gamma a (a (uT (T L))) (XT \o stop) (YT \o stop) (uT (T L)) (uT \o stop).
Proof.
move=> [trial test bounded dimensions nestX nestY stable member solves] stop.
have coarse l : admissible F (stop l) by exact: run_admissible.
have next l : refines F (stop l.+1) (stop l) by apply: run_refines; lia.
split=> //= [l|l x|l y|l x g|l|l y test_function].
- exact: dimensions.
- exact: nestX.
- exact: nestY.
- exact: stable.
- exact: member.
rewrite !solves //; first exact: run_admissible.
exact: nestY (coarse l) (run_refines (geq_minr l L)) test_function.
Qed.

Theorem quasi_orthogonality_step C gamma (X Y : inner_space) (a : X -> Y -> R) f XT YT uT :
  0 < gamma <= C -> stable_method F C gamma a f XT YT uT ->
  orthogonal_steps (solution_distance uT) T (C_halving C gamma).
Proof.
move=> order method l N.
have := quasi_orthogonality_by_halving order (stopped_run (l + N).+1 method) l N.
rewrite /= (minn_idPl (leqW (leq_addr N l))); apply: le_trans.
apply: ler_sum_nat => k /andP[_ before].
by rewrite (minn_idPl before) (minn_idPl (ltnW before)).
Qed.

Variables (eta : mesh F -> element F -> R) (dist : mesh F -> mesh F -> R) (c : axiom_constants).
Hypothesis axiom : axioms F eta dist c.
Local Notation e := (fun l => estimator eta (T l)).

(* This is where (A4) replaces reliability. *)
Theorem steps_le_estimator C_N l N : 0 <= C_N N -> orthogonal_steps dist T C_N ->
  \sum_(l <= k < (l + N).+1) dist (T k) (T k.+1) ^+ 2 <= C_N N * C_dlr c ^+ 2 * estimator eta (T l) ^+ 2.
Proof.
move=> C0 orthogonal; rewrite -mulrA; apply: le_mul_trans (orthogonal l N) C0 _.
by apply: (distance_le_estimator axiom (run_admissible l)); apply: run_refines; lia.
Qed.

Lemma run_quasi_monotone : quasi_monotonicity e (C_mon_of c).
Proof.
by move=> l k; exact (quasi_monotonicity_step axiom (run_admissible l) (run_refines (leq_addr k l))).
Qed.

(** * Linear convergence *)

Section Convergence.
Variable theta : R.
Hypotheses (theta01 : 0 < theta < 1) (bulk : forall l, doerfler eta theta (T l) (M l)).
Let d_bounds := half_d_max (proj2 (andP (q_red_bounds axiom))) theta01.
Let kappa01 : 0 < kappa_of c theta < 1 :=
  kappa_for_bounds (proj1 (andP (q_red_bounds axiom))) theta01 d_bounds.
Let est0 : 0 < C_est_of c theta := C_est_for_gt0 axiom (proj1 (andP d_bounds)).

Lemma run_reduction l : estimator eta (T l.+1) ^+ 2
  <= kappa_of c theta * estimator eta (T l) ^+ 2 + C_est_of c theta * dist (T l) (T l.+1) ^+ 2.
Proof.
have /andP[d0 _] := d_bounds; have coarse := run_admissible l.
apply: (estimator_reduction_step axiom d0 coarse (run_refines (leqnSn l)) (bulk l)) => t.
by rewrite step; exact: refine_marked.
Qed.

(* Lemma 5, with C_dlr in the place of C_rel. Lemma 6 applies to it for any N_0 with q_log < 0. *)
Theorem run_summable C_N : (forall N, 0 <= C_N N) -> orthogonal_steps dist T C_N ->
  summability e (D_of (kappa_of c theta) (C_est_of c theta) (C_dlr c) C_N).
Proof.
move=> C0 orthogonal; apply: summable_of_recursion kappa01 _ => l N.
apply: le_trans (ler_sum _ (fun k _ => run_reduction k)) _.
rewrite big_split /= -!mulr_sumr ler_add2l.
by have := ler_wpmul2l (ltW est0) (steps_le_estimator l (C0 N) orthogonal); rewrite !mulrA.
Qed.

Theorem linear_convergence_step (C gamma : R) :
  0 < gamma <= C -> orthogonal_steps dist T (C_halving C gamma) ->
  linear_convergence e (C_lin (C_mon_of c)) (q_rate c (C / gamma) theta).
Proof.
move=> /andP[gamma0 /(ratio_ge1 gamma0) K1] orthogonal; have [delta0 delta1] := delta_halving_bounds K1.
have C0 N : 0 <= C_halving C gamma N := mulr_ge0 (C_step_ge0 _) (halving_factor_ge0 _ _).
apply: (linear_convergence_of_sublinear delta0 delta1 _ (run_summable C0 orthogonal) (C_mon_gt0 axiom)
  run_quasi_monotone) => N N0.
rewrite D_of_gt1 // D_of_le ?power_ge1 ?ler1n ?subr_ge0 // [2 * _]mulrC -mulrA.
by rewrite ler_wpmul2l ?C_step_ge0 // prednK // halving_factor_sublinear.
Qed.

End Convergence.

(** * Counting *)

Variables s C_best lambda C_ref C q : R.
Hypotheses (s_gt0 : 0 < s) (best : approximable F eta s C_best) (lambda_gt0 : 0 < lambda) (ref0 : 0 <= C_ref).
Hypothesis few : forall l, economical F eta lambda C_ref (T l) (M l).
Hypotheses (C_gt0 : 0 < C) (q01 : 0 < q < 1) (linear : linear_convergence e C q).
Local Notation B := (Num.sqrt (C_mon_of c) * C_best).
Let B_ge0 : 0 <= B := mulr_ge0 (sqrtr_ge0 _) (C_best_ge0 axiom s_gt0 best).

(* The closure estimate, the comparison on each level, and the geometric sum. *)
Theorem counting l : 0 < estimator eta (T l) ->
  (size (T l))%:R - (size (initial F))%:R
    <= C_clos F * C_ref * C_geo C q s / lambda `^ s^-1 * (B / estimator eta (T l)) `^ s^-1.
Proof.
move=> positive; have e0 k : 0 <= estimator eta (T k) by exact: estimator_ge0.
pose A := C_ref * B `^ s^-1 / lambda `^ s^-1.
have A0 : 0 <= A by rewrite divr_ge0 ?mulr_ge0 ?power_ge0.
have marked (k : 'I_l) : (count (M k) (T k))%:R <= A / estimator eta (T k) `^ s^-1.
  have earlier := earlier_positive e0 linear (ltnW (ltn_ord k)) positive.
  apply: le_trans (comparison axiom s_gt0 best lambda_gt0 ref0 (run_admissible k) (@few k) earlier) _.
  rewrite (powerM _ B_ge0) ?invr_ge0 ?powerV ?mulr_gt0 ?mulr_ge0 ?(ltW lambda_gt0) //.
  by rewrite (powerM _ (ltW lambda_gt0)) // invfM !mulrA.
have all_marked : \sum_(k < l) (count (M k) (T k))%:R <= A * (C_geo C q s / estimator eta (T l) `^ s^-1).
  apply: le_trans (ler_sum _ (fun k _ => marked k)) _; rewrite -mulr_sumr ler_wpmul2l //.
  exact: (geometric_sum C_gt0 q01 s_gt0 e0 linear positive).
apply: le_trans (le_mul_trans (closure start step l) (C_clos_ge0 F) all_marked) _.
by rewrite (powerM _ B_ge0) ?invr_ge0 // powerV // /A le_eqVlt; apply/predU1l; rring.
Qed.

(* By quasi-monotonicity, #T_0 has a bound of the same form as the added elements. *)
Theorem rate_from_linear_convergence l :
  estimator eta (T l) * (size (T l))%:R `^ s <= C_rate F (C_mon_of c) C_ref lambda (C_geo C q s) s * C_best.
Proof.
rewrite /C_rate [leRHS]mulrAC; have := estimator_ge0 eta (T l); rewrite le0r => /predU1P[->|positive].
  by rewrite mul0r mulr_ge0 ?power_ge0.
have := counting positive; set added := _ / lambda `^ _; set ratio := B / _ => count_added.
have added0 : 0 <= added.
  exact: divr_ge0 (mulr_ge0 (mulr_ge0 (C_clos_ge0 F) ref0) (C_geo_ge0 _ q01 s_gt0)) (power_ge0 _ _).
have ratio1 : 1 <= ratio.
  rewrite ler_pdivl_mulr // mul1r; apply: le_mul_trans (sqrtr_ge0 _) (initial_le_best axiom s_gt0 best).
  exact (quasi_monotonicity_root axiom (refines_refl _) (run_admissible l)).
have count_all : (size (T l))%:R <= ratio `^ s^-1 * ((size (initial F))%:R + added).
  have : 1 <= ratio `^ s^-1 by rewrite power_ge1 // invr_ge0 ltW.
  by move/(ler_wpmul2l (ler0n _ (size (initial F)))); lra.
have := ler_power (ltW s_gt0) (ler0n _ _) count_all.
rewrite powerM ?power_ge0 ?addr_ge0 ?ler0n // power_of_root ?(le_trans ler01 ratio1) //.
by rewrite [ratio * _]mulrAC ler_pdivl_mulr // [_ * estimator _ _]mulrC.
Qed.

End Run.
