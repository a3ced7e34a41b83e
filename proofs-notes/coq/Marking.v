(* The steps of Theorem 3 that concern one mesh and its refinements: estimator reduction,
   quasi-monotonicity, the optimality of Doerfler's marking, and the comparison with the best meshes.

     economical F eta lambda C_ref T M
         M has at most C_ref times as many elements as must be refined to multiply eta(T) by lambda *)
From Coq Require Classical_Prop Epsilon.
From InfSup Require Import Prelude Definitions Powers Adaptivity RateConstants.

(** * Sums of indicators *)

Section Indicators.
Variables (E : eqType) (eta : seq E -> E -> R).
Implicit Types (T : seq E) (S : pred E).

Lemma estimator_on_ge0 T S : 0 <= estimator_on eta T S.
Proof. exact: sqrtr_ge0. Qed.

Lemma estimator_ge0 T : 0 <= estimator eta T.
Proof. exact: sqrtr_ge0. Qed.

Lemma estimator_on_sqr T S : estimator_on eta T S ^+ 2 = \sum_(t <- T | S t) eta T t ^+ 2.
Proof. by rewrite sqr_sqrtr // sumr_ge0 // => t _; exact: sqr_ge0. Qed.

Lemma estimator_on_subset T S S' :
  (forall t, t \in T -> S t -> S' t) -> estimator_on eta T S ^+ 2 <= estimator_on eta T S' ^+ 2.
Proof.
move=> subset; rewrite !estimator_on_sqr big_mkcond [leRHS]big_mkcond big_seq [leRHS]big_seq.
apply: ler_sum => t /subset; case: (S t) => [-> //|_].
by case: (S' t); rewrite ?sqr_ge0.
Qed.

Lemma estimator_on_le T S : estimator_on eta T S ^+ 2 <= estimator eta T ^+ 2.
Proof. exact: estimator_on_subset. Qed.

Lemma estimator_split T S S' : (forall t, t \in T -> S' t = ~~ S t) ->
  estimator eta T ^+ 2 = estimator_on eta T S ^+ 2 + estimator_on eta T S' ^+ 2.
Proof.
move=> complement; rewrite !estimator_on_sqr (bigID S) /=; congr (_ + _).
by rewrite big_seq_cond [RHS]big_seq_cond; apply: eq_bigl => t; case: (boolP (t \in T)) => // /complement->.
Qed.

Lemma estimator_on_empty T S : count S T = 0%N -> estimator_on eta T S = 0.
Proof. by move=> none; rewrite /estimator_on big_hasC ?sqrtr0 // has_count none. Qed.

(* The whole mesh meets Doerfler's criterion, so some set of least size does. *)
Lemma minimal_doerfler_exists theta T : theta <= 1 -> exists M, minimal_doerfler eta theta T M.
Proof.
move=> theta1; have : doerfler eta theta T predT by rewrite /doerfler ler_pimull ?sqr_ge0.
move: (predT : pred E) => S; have [n] := ubnP (count S T); elim: n S => // n IH S small bulk.
have [[S' [bulk' smaller]]|none] :=
  Classical_Prop.classic (exists S', doerfler eta theta T S' /\ (count S' T < count S T)%N).
  by apply: IH bulk'; lia.
exists S; split=> // S' bulk'; rewrite leqNgt; apply/negP => smaller.
by apply: none; exists S'.
Qed.

End Indicators.

Theorem algorithm_1_exists F eta (theta : R) : theta <= 1 -> exists T M, algorithm_1 F eta theta T M.
Proof.
move=> theta1.
pose choice T := Epsilon.constructive_indefinite_description _ (minimal_doerfler_exists eta T theta1).
pose T l := iter l (fun T => refine F T (sval (choice T))) (initial F).
by exists T, (fun l => sval (choice (T l))); split=> // l; exact: svalP.
Qed.

Definition economical F eta (lambda C_ref : R) (T : mesh F) (M : pred (element F)) :=
  forall T', refines F T' T -> estimator eta T' <= lambda * estimator eta T ->
  (count M T)%:R <= C_ref * (count (T \minus T') T)%:R.
Arguments economical : clear implicits.

(** * The constants *)

Lemma young (x y z d : R) :
  0 < d -> 0 <= x -> x <= y + z -> x ^+ 2 <= (1 + d) * y ^+ 2 + (1 + 1 / d) * z ^+ 2.
Proof.
move=> d0 x0 /(sqr_le x0) /le_trans; apply.
have -> : (1 + d) * y ^+ 2 + (1 + 1 / d) * z ^+ 2 = (y + z) ^+ 2 + (d * y - z) ^+ 2 / d by rfield.
by rewrite ler_addl divr_ge0 ?sqr_ge0 ?ltW.
Qed.

Lemma theta_star_le1 c : theta_star c <= 1.
Proof.
have product0 := mulr_ge0 (sqr_ge0 (C_stab c)) (sqr_ge0 (C_dlr c)).
by rewrite /theta_star ler_pdivr_mulr; lra.
Qed.

Theorem lambda_positive c (theta : R) : 0 <= C_stab c * C_dlr c -> 0 <= theta <= 1 ->
  (0 < lambda_of c theta) = (theta < theta_star c).
Proof.
move=> product0 /andP[theta0 theta1]; rewrite /lambda_of /theta_star -exprMn.
move: (C_stab c * C_dlr c) product0 => b b0.
rewrite subr_gt0 -ltr_sqr ?nnegrE ?mulr_ge0 ?sqrtr_ge0 // exprMn !sqr_sqrtr ?subr_ge0 //.
rewrite ltr_pdivl_mulr; last nra.
by apply/idP/idP => ?; lra.
Qed.

Lemma kappa_for_bounds c (theta d : R) : 0 <= q_red c -> 0 < theta < 1 -> 0 < d < d_max c theta ->
  0 < kappa_for c theta d < 1.
Proof.
move=> q0 /andP[theta0 theta1] /andP[d0]; rewrite ltr_pdivl_mulr ?subr_gt0 // /kappa_for => small.
by apply/andP; split; nra.
Qed.

Lemma half_d_max c (theta : R) : q_red c < 1 -> 0 < theta < 1 -> 0 < d_max c theta / 2 < d_max c theta.
Proof.
move=> q1 /andP[theta0 theta1]; have : 0 < d_max c theta by rewrite divr_gt0 ?mulr_gt0 ?subr_gt0.
by move=> ?; apply/andP; split; lra.
Qed.

Lemma kappa_ofE c (theta : R) : theta < 1 -> kappa_of c theta = 1 - (1 - q_red c) * theta / 2.
Proof. by rewrite /kappa_of /kappa_for /d_max => theta1; rfield. Qed.

(** * Optimality of Doerfler's marking, from (A1) and (A4) *)

Section Doerfler.
Variables (F : mesh_family) (eta : mesh F -> element F -> R) (dist : mesh F -> mesh F -> R).
Variable c : axiom_constants.
Hypotheses (stab0 : 0 <= C_stab c) (dlr0 : 0 <= C_dlr c).
Hypothesis stable : stability F eta dist (C_stab c).
Hypothesis reliable : discrete_reliability F eta dist (C_dlr c) (C_ref c).

(* Outside a set S as in (A4), the indicators change by at most a multiple of eta(S). *)
Lemma unrefined_part T T' : admissible F T -> refines F T' T ->
  exists2 S : pred (element F), (count S T)%:R <= C_ref c * (count (T \minus T') T)%:R &
    estimator_on eta T (predC S) <= estimator eta T' + C_stab c * C_dlr c * estimator_on eta T S.
Proof.
move=> coarse fine; have [S [covers few close]] := reliable coarse fine; exists S => //.
pose rest t := (t \in T) && ~~ S t.
have kept t : rest t -> (t \in T) && (t \in T').
  by case/andP=> old; apply: contraNT; rewrite old /= => gone; apply: covers; exact/andP.
have /ler_normlP[change _] := stable coarse fine kept.
have before : estimator_on eta T (predC S) <= estimator_on eta T rest.
  by rewrite le_of_sqr ?estimator_on_ge0 // estimator_on_subset // => t old; rewrite /rest old.
have after : estimator_on eta T' rest <= estimator eta T'.
  by rewrite le_of_sqr ?estimator_ge0 ?estimator_on_le.
have : dist T T' <= C_dlr c * estimator_on eta T S.
  by rewrite le_of_sqr ?mulr_ge0 ?estimator_on_ge0 // exprMn.
by move/(ler_wpmul2l stab0) => distance; clear close few; lra.
Qed.

(* Otherwise most of eta(T) lies outside S, where it survives the refinement. *)
Theorem optimality_of_doerfler_marking (theta : R) T T' :
  0 <= theta <= 1 -> admissible F T -> refines F T' T ->
  estimator eta T' <= lambda_of c theta * estimator eta T ->
  exists2 S, doerfler eta theta T S & (count S T)%:R <= C_ref c * (count (T \minus T') T)%:R.
Proof.
move=> /andP[theta0 theta1] coarse fine reduced; have [S few survives] := unrefined_part coarse fine.
exists S => // {few}; rewrite /doerfler leNgt; apply/negP => missed.
have inside : estimator_on eta T S <= Num.sqrt theta * estimator eta T.
  by rewrite le_of_sqr ?mulr_ge0 ?sqrtr_ge0 // exprMn (sqr_sqrtr theta0) ltW.
have outside : Num.sqrt (1 - theta) * estimator eta T < estimator_on eta T (predC S).
  rewrite -ltr_sqr ?nnegrE ?mulr_ge0 ?sqrtr_ge0 // exprMn (@sqr_sqrtr _ (1 - _)) ?subr_ge0 //.
  by have := @estimator_split _ eta T S (predC S) (fun _ _ => erefl); lra.
by move: reduced (ler_wpmul2l (mulr_ge0 stab0 dlr0) inside); rewrite /lambda_of; lra.
Qed.

(* This covers any marked set that is no larger than the sets with Doerfler's criterion. *)
Lemma minimal_is_economical (theta : R) T M : 0 <= theta <= 1 -> admissible F T ->
  (forall S, doerfler eta theta T S -> (count M T <= count S T)%N) ->
  economical F eta (lambda_of c theta) (C_ref c) T M.
Proof.
move=> theta01 coarse minimal T' fine /(optimality_of_doerfler_marking theta01 coarse fine)[S bulk].
by apply: le_trans; rewrite ler_nat minimal.
Qed.

End Doerfler.

Section Steps.
Variables (F : mesh_family) (eta : mesh F -> element F -> R) (dist : mesh F -> mesh F -> R).
Variable c : axiom_constants.
Hypothesis axiom : axioms F eta dist c.
Let stab0 := ltW (C_stab_gt0 axiom).

(** * Estimator reduction and quasi-monotonicity *)

(* (A1) and Young's inequality on the elements that stay, (A2) on the others. *)
Lemma perturbed_reduction (d : R) T T' : 0 < d -> admissible F T -> refines F T' T ->
  estimator eta T' ^+ 2 <= (1 + d) * estimator eta T ^+ 2
    - (1 + d - q_red c) * estimator_on eta T (T \minus T') ^+ 2 + C_est_for c d * dist T T' ^+ 2.
Proof.
move=> d0 coarse fine; pose kept t := (t \in T) && (t \in T').
have -> : estimator eta T ^+ 2 = estimator_on eta T kept ^+ 2 + estimator_on eta T (T \minus T') ^+ 2.
  by apply: estimator_split => t old; rewrite /without /kept old.
have -> : estimator eta T' ^+ 2 = estimator_on eta T' kept ^+ 2 + estimator_on eta T' (T' \minus T) ^+ 2.
  by apply: estimator_split => t new; rewrite /without /kept new andbT.
have /ler_normlP[_] := A1 axiom (S := kept) coarse fine (fun _ => id).
rewrite ler_subl_addl => /(young d0 (estimator_on_ge0 _ _ _)) on_kept.
have on_refined := A2 axiom coarse fine.
by rewrite /C_est_for; lra.
Qed.

Theorem estimator_reduction_step (theta d : R) T T' (M : pred (element F)) :
  0 < d -> admissible F T -> refines F T' T ->
  doerfler eta theta T M -> (forall t, t \in T -> M t -> t \notin T') ->
  estimator eta T' ^+ 2 <= kappa_for c theta d * estimator eta T ^+ 2 + C_est_for c d * dist T T' ^+ 2.
Proof.
move=> d0 coarse fine bulk gone; have /andP[_ q1] := q_red_bounds axiom.
have refined_bulk : theta * estimator eta T ^+ 2 <= estimator_on eta T (T \minus T') ^+ 2.
  by apply: le_trans bulk (estimator_on_subset _ _) => t old marked; rewrite /without old gone.
have gain : 0 <= 1 + d - q_red c by lra.
have := ler_wpmul2l gain refined_bulk; have := perturbed_reduction d0 coarse fine.
by rewrite /kappa_for; lra.
Qed.

Lemma C_est_for_gt0 (d : R) : 0 < d -> 0 < C_est_for c d.
Proof.
move=> d0; rewrite ltr_paddl ?(C_red_ge0 axiom) // mulr_gt0 ?exprn_gt0 ?(C_stab_gt0 axiom) //.
by rewrite addr_gt0 ?divr_gt0 ?ltr01.
Qed.

Lemma C_mon_gt0 : 0 < C_mon_of c.
Proof.
have := mulr_ge0 (addr_ge0 (C_red_ge0 axiom) (mulr_ge0 (ler0n _ 2) (sqr_ge0 (C_stab c)))) (sqr_ge0 (C_dlr c)).
by rewrite /C_mon_of; lra.
Qed.

Lemma distance_le_estimator T T' : admissible F T -> refines F T' T ->
  dist T T' ^+ 2 <= C_dlr c ^+ 2 * estimator eta T ^+ 2.
Proof.
move=> coarse fine; have [S [_ _ close]] := A4 axiom coarse fine.
exact: le_mul_trans close (sqr_ge0 _) (estimator_on_le _ _ _).
Qed.

(* Take d = 1, and bound the distance by (A4). *)
Theorem quasi_monotonicity_step T T' : admissible F T -> refines F T' T ->
  estimator eta T' ^+ 2 <= C_mon_of c * estimator eta T ^+ 2.
Proof.
move=> coarse fine; have /andP[_ q1] := q_red_bounds axiom.
have gain : 0 <= (1 + 1 - q_red c) * estimator_on eta T (T \minus T') ^+ 2.
  by rewrite mulr_ge0 ?sqr_ge0 //; lra.
have := ler_wpmul2l (ltW (C_est_for_gt0 ltr01)) (distance_le_estimator coarse fine).
have := perturbed_reduction ltr01 coarse fine.
by rewrite /C_est_for /C_mon_of divr1; lra.
Qed.

Lemma quasi_monotonicity_root T T' : admissible F T -> refines F T' T ->
  estimator eta T' <= Num.sqrt (C_mon_of c) * estimator eta T.
Proof.
move=> coarse fine; rewrite le_of_sqr ?mulr_ge0 ?sqrtr_ge0 // exprMn (sqr_sqrtr (ltW C_mon_gt0)).
exact: quasi_monotonicity_step.
Qed.

(** * Comparison with the best meshes *)

Variables s C_best : R.
Hypotheses (s_gt0 : 0 < s) (best : approximable F eta s C_best).

(* A mesh without added elements refines none, so its estimator is no smaller than the initial one. *)
Lemma initial_le_best : estimator eta (initial F) <= C_best.
Proof.
rewrite leNgt; apply/negP => /midf_lt[/(best 0%N)[T [fine no_more]] + below].
rewrite powerE ?ltr01 // ln1 mulr0 exp0 mulr1 => small.
have coarse := refines_refl (initial F).
have unrefined : count (initial F \minus T) (initial F) = 0%N.
  by have := sons coarse fine; clear -no_more; lia.
have [S] := unrefined_part stab0 (C_dlr_ge0 axiom) (A1 axiom) (A4 axiom) coarse fine.
rewrite unrefined mulr0 lern0 => /eqP/(estimator_on_empty eta) empty.
have := @estimator_split _ eta (initial F) S (predC S) (fun _ _ => erefl).
rewrite empty expr0n add0r => /eq_of_sqr <-; rewrite ?sqrtr_ge0 //.
by move=> survives; lra.
Qed.

Lemma C_best_ge0 : 0 <= C_best.
Proof. exact: le_trans (estimator_ge0 _ _) initial_le_best. Qed.

(* Let N be the integer part of the bound without C_ref. The best mesh for N is so good that its overlay
   with T multiplies eta(T) by lambda, and the overlay refines at most N elements of T. *)
Theorem comparison (lambda C_ref : R) T M : 0 < lambda -> 0 <= C_ref -> admissible F T ->
  economical F eta lambda C_ref T M -> 0 < estimator eta T ->
  (count M T)%:R <= C_ref * (Num.sqrt (C_mon_of c) * C_best / (lambda * estimator eta T)) `^ s^-1.
Proof.
move=> lambda0 ref0 coarse few eta0; set root := Num.sqrt _; set target := lambda * _.
have root0 : 0 < root by rewrite sqrtr_gt0 C_mon_gt0.
have target0 : 0 < target by exact: mulr_gt0.
have ratio0 : 0 <= root * C_best / target by rewrite divr_ge0 ?mulr_ge0 ?C_best_ge0 ?ltW.
have [N [N_le N_gt]] := nat_floor (power_ge0 (root * C_best / target) s^-1).
have reachable : C_best < target * N.+1%:R `^ s / root.
  have := ltr_power s_gt0 (power_ge0 _ _) N_gt.
  by rewrite power_of_root // ltr_pdivr_mulr // ltr_pdivl_mulr // mulrC [target * _]mulrC.
have [B [fine added good]] := best N reachable.
have [O [OT OB small]] := overlay coarse fine.
have reduced : estimator eta O <= target.
  apply: le_trans (quasi_monotonicity_root fine OB) _.
  by move: good; rewrite mulrAC ler_pmul2r ?power_gt0 ?ltr0n // ler_pdivl_mulr // mulrC.
have refined : (count (T \minus O) T <= N)%N by have := sons coarse OT; clear -added small; lia.
by apply: le_mul_trans (few O OT reduced) ref0 (le_trans _ N_le); rewrite ler_nat.
Qed.

End Steps.
