(* Theorem 3, the main result of the paper: inf-sup stability with (A1), (A2) and (A4) gives optimal rates.
   Adaptivity.v explains every word of the statements, and RateConstants.v lists the constants.
   The steps of the proof are in Marking.v and Rates.v. RateExamples.v applies the theorems. *)
From InfSup Require Import Prelude Definitions Constants Convergence Halving.
From InfSup Require Export Adaptivity RateConstants.
From InfSup Require Import Marking Rates.

Lemma admissible_theta F eta dist c (theta : R) : axioms F eta dist c -> 0 < theta < theta_star c ->
  [/\ 0 < theta < 1, 0 <= theta <= 1 & 0 < lambda_of c theta].
Proof.
move=> axiom /andP[theta0 small]; have theta1 := lt_le_trans small (theta_star_le1 c).
have closed : 0 <= theta <= 1 by rewrite !ltW.
split=> //; first exact/andP.
by rewrite lambda_positive // mulr_ge0 ?(C_dlr_ge0 axiom) ?(ltW (C_stab_gt0 axiom)).
Qed.

Lemma C_lin_gt0 F eta dist c : axioms F eta dist c -> 0 < C_lin (C_mon_of c).
Proof. by move/C_mon_gt0; exact: mulr_gt0 (exp_gt0 _). Qed.

(** * Theorem 3 *)

(* Any constants of linear convergence serve, such as those of Lemma 6 for the best N_0. *)
Theorem theorem_3_from_linear_convergence F eta dist c (C_lin q theta s C_best : R) T M :
  axioms F eta dist c -> 0 < theta < theta_star c -> 0 < s ->
  algorithm_1 F eta theta T M -> approximable F eta s C_best ->
  0 < C_lin -> 0 < q < 1 -> linear_convergence (fun l => estimator eta (T l)) C_lin q ->
  forall l, estimator eta (T l) * (size (T l))%:R `^ s <= C_opt_from F c C_lin q theta s * C_best.
Proof.
move=> axiom /(admissible_theta axiom)[_ theta01 lambda0] s0 [start marks step] best.
apply: (rate_from_linear_convergence start step axiom s0 best lambda0 (C_ref_ge0 axiom)) => l.
exact (minimal_is_economical (ltW (C_stab_gt0 axiom)) (C_dlr_ge0 axiom) (A1 axiom) (A4 axiom) theta01
  (run_admissible start step l) (marks l).2).
Qed.

(* The method enters only through quasi-orthogonality. *)
Theorem theorem_3_from_quasi_orthogonality F eta dist c (C gamma theta s C_best : R) T M :
  0 < gamma <= C -> orthogonal_steps dist T (C_halving C gamma) ->
  axioms F eta dist c -> 0 < theta < theta_star c -> 0 < s ->
  algorithm_1 F eta theta T M -> approximable F eta s C_best ->
  forall l, estimator eta (T l) * (size (T l))%:R `^ s <= C_opt F c C gamma theta s * C_best.
Proof.
move=> order orthogonal axiom small s0 run best.
apply: (theorem_3_from_linear_convergence axiom small s0 run best (C_lin_gt0 axiom) (q_rate_bounds _ _ _)).
have [theta01 _ _] := admissible_theta axiom small; have [start marks step] := run.
exact (linear_convergence_step start step axiom theta01 (fun l => (marks l).1) order orthogonal).
Qed.

Theorem theorem_3 F (C gamma : R) X Y a f XT YT uT eta c (theta s C_best : R) T M :
  0 < gamma <= C -> @stable_method F C gamma X Y a f XT YT uT ->
  axioms F eta (solution_distance uT) c -> 0 < theta < theta_star c -> 0 < s ->
  algorithm_1 F eta theta T M -> approximable F eta s C_best ->
  forall l, estimator eta (T l) * (size (T l))%:R `^ s <= C_opt F c C gamma theta s * C_best.
Proof.
move=> order method axiom small s0 run.
have orthogonal := quasi_orthogonality_step (starts run) (proceeds run) order method.
exact (theorem_3_from_quasi_orthogonality order orthogonal axiom small s0 run).
Qed.

(** * Equivalent estimators

   Algorithm 1 runs with eta, while the axioms hold for rho. For example, eta has the weights diam(T), for
   which (A2) fails, and rho has the weights |T|^(1/d). *)

Section Equivalent.
Variables (F : mesh_family) (eta rho : mesh F -> element F -> R) (C_eq : R).
Hypotheses (C_eq_ge1 : 1 <= C_eq) (same : equivalent F eta rho C_eq).
Let C_eq_gt0 : 0 < C_eq := lt_le_trans ltr01 C_eq_ge1.

Lemma equivalent_sums T S : admissible F T ->
  estimator_on rho T S ^+ 2 <= estimator_on eta T S ^+ 2 /\
  estimator_on eta T S ^+ 2 <= C_eq * estimator_on rho T S ^+ 2.
Proof.
move=> coarse; rewrite !estimator_on_sqr mulr_sumr !(big_seq_cond S).
by split; apply: ler_sum => t /andP[/(same coarse)/andP[]].
Qed.

Lemma equivalent_estimators T : admissible F T ->
  estimator rho T <= estimator eta T /\ estimator eta T <= Num.sqrt C_eq * estimator rho T.
Proof.
move=> /(equivalent_sums predT)[lower upper].
split; first exact: le_of_sqr (estimator_ge0 _ _) lower.
by rewrite le_of_sqr ?mulr_ge0 ?sqrtr_ge0 // exprMn (sqr_sqrtr (ltW C_eq_gt0)).
Qed.

(* Doerfler's criterion passes from either estimator to the other, at the price of the factor C_eq. *)
Lemma doerfler_to_rho (theta : R) T S : 0 <= theta -> admissible F T ->
  doerfler eta theta T S -> doerfler rho (theta / C_eq) T S.
Proof.
move=> theta0 coarse bulk; rewrite /doerfler mulrAC ler_pdivr_mulr // [leRHS]mulrC.
apply: le_trans (le_trans bulk (equivalent_sums S coarse).2).
exact: ler_wpmul2l (equivalent_sums predT coarse).1.
Qed.

Lemma doerfler_to_eta (theta : R) T S : 0 <= theta -> admissible F T ->
  doerfler rho (C_eq * theta) T S -> doerfler eta theta T S.
Proof.
move=> theta0 coarse bulk; apply: le_trans (le_trans bulk (equivalent_sums S coarse).1).
rewrite [C_eq * _]mulrC -[leRHS]mulrA.
exact: ler_wpmul2l (equivalent_sums predT coarse).2.
Qed.

Lemma approximable_rho (s C_best : R) : approximable F eta s C_best -> approximable F rho s C_best.
Proof.
move=> best N b /(best N)[T [coarse added good]]; exists T; split=> //; apply: le_trans good.
by rewrite ler_wpmul2r ?power_ge0 ?(equivalent_estimators coarse).1.
Qed.

(* Both theorems below prove the rate for rho. They differ in why the marked sets are small. *)
Lemma rate_by_equivalence (C gamma : R) X Y a f XT YT uT c (lambda C_ref theta s C_best : R) T M :
  0 < gamma <= C -> @stable_method F C gamma X Y a f XT YT uT ->
  axioms F rho (solution_distance uT) c -> 0 < theta < 1 -> 0 < s ->
  algorithm_1 F eta theta T M -> approximable F eta s C_best ->
  0 < lambda -> 0 <= C_ref -> (forall l, economical F rho lambda C_ref (T l) (M l)) ->
  let geometric := C_geo (C_lin (C_mon_of c)) (q_rate c (C / gamma) (theta / C_eq)) s in
  forall l, estimator eta (T l) * (size (T l))%:R `^ s
    <= Num.sqrt C_eq * C_rate F (C_mon_of c) C_ref lambda geometric s * C_best.
Proof.
move=> order method axiom /andP[theta0 theta1] s0 [start marks step] /approximable_rho best.
move=> lambda0 ref0 few geometric l; have coarse := run_admissible start step.
have reduced01 : 0 < theta / C_eq < 1.
  by rewrite divr_gt0 // ltr_pdivr_mulr // mul1r (lt_le_trans theta1).
have bulk k := doerfler_to_rho (ltW theta0) (coarse k) (marks k).1.
have orthogonal := quasi_orthogonality_step start step order method.
have linear := linear_convergence_step start step axiom reduced01 bulk order orthogonal.
have rate := rate_from_linear_convergence start step axiom s0 best lambda0 ref0 few
  (C_lin_gt0 axiom) (q_rate_bounds _ _ _) linear l.
rewrite -[leRHS]mulrA; apply: le_mul_trans (sqrtr_ge0 _) rate.
by rewrite mulrA ler_wpmul2r ?power_ge0 ?(equivalent_estimators (coarse l)).2.
Qed.

End Equivalent.

(* Nothing but the equivalence is asked of eta. The range of theta shrinks by the factor C_eq. *)
Theorem theorem_3_equivalent F (C gamma : R) X Y a f XT YT uT eta rho c (C_eq theta s C_best : R) T M :
  0 < gamma <= C -> @stable_method F C gamma X Y a f XT YT uT ->
  axioms F rho (solution_distance uT) c -> 1 <= C_eq -> equivalent F eta rho C_eq ->
  0 < theta < theta_star c / C_eq -> 0 < s ->
  algorithm_1 F eta theta T M -> approximable F eta s C_best ->
  forall l, estimator eta (T l) * (size (T l))%:R `^ s <= C_opt_equivalent F c C_eq C gamma theta s * C_best.
Proof.
move=> order method axiom eq1 same /andP[theta0 small] s0 run best; have eq0 : 0 < C_eq by lra.
have /(admissible_theta axiom)[/andP[_ below1] raised01 lambda0] : 0 < C_eq * theta < theta_star c.
  by rewrite mulr_gt0 // mulrC -ltr_pdivl_mulr.
have theta01 : 0 < theta < 1 by rewrite theta0 /=; clear small; nra.
apply: (rate_by_equivalence eq1 same order method axiom theta01 s0 run best lambda0 (C_ref_ge0 axiom)) => l.
have coarse := run_admissible (starts run) (proceeds run) l.
apply: (minimal_is_economical (ltW (C_stab_gt0 axiom)) (C_dlr_ge0 axiom) (A1 axiom) (A4 axiom)) => // S.
by move/(doerfler_to_eta same (ltW theta0) coarse); exact: (marks run l).2.
Qed.

(* If eta lacks only (A2), all theta below its own theta_star remain. Of c' only C_stab, C_dlr and C_ref
   are used. *)
Theorem theorem_3_without_A2 F (C gamma : R) X Y a f XT YT uT eta rho c c' (C_eq theta s C_best : R) T M :
  0 < gamma <= C -> @stable_method F C gamma X Y a f XT YT uT ->
  axioms F rho (solution_distance uT) c -> 1 <= C_eq -> equivalent F eta rho C_eq ->
  0 <= C_stab c' -> stability F eta (solution_distance uT) (C_stab c') ->
  0 <= C_dlr c' -> 0 <= C_ref c' -> discrete_reliability F eta (solution_distance uT) (C_dlr c') (C_ref c') ->
  0 < theta < theta_star c' -> 0 < s ->
  algorithm_1 F eta theta T M -> approximable F eta s C_best ->
  forall l,
    estimator eta (T l) * (size (T l))%:R `^ s <= C_opt_without_A2 F c c' C_eq C gamma theta s * C_best.
Proof.
move=> order method axiom eq1 same stab0 stable dlr0 ref0 reliable /andP[theta0 small] s0 run best.
have theta1 := lt_le_trans small (theta_star_le1 c').
have closed : 0 <= theta <= 1 by rewrite !ltW.
have root0 : 0 < Num.sqrt C_eq by rewrite sqrtr_gt0; lra.
have lambda0 : 0 < lambda_of c' theta by rewrite lambda_positive ?mulr_ge0.
apply: (rate_by_equivalence eq1 same order method axiom _ s0 run best (divr_gt0 lambda0 root0) ref0).
  exact/andP.
move=> l T' fine reduced; have coarse := run_admissible (starts run) (proceeds run) l.
apply: (minimal_is_economical stab0 dlr0 stable reliable closed coarse (marks run l).2 fine).
apply: le_trans (equivalent_estimators eq1 same (refines_trans coarse fine)).2 _.
apply: le_mul_trans (ltW lambda0) (equivalent_estimators eq1 same coarse).1.
by rewrite mulrC -ler_pdivl_mulr // mulrAC.
Qed.
