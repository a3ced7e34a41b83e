(* The estimator in time: reliability (Lemma 26), stability and reduction (Lemma 27).

     drift f u I      f' - A u' on the interval I, where it is constant
     residual f u t   the Riesz representative of f - u' - A u
     u \- w           the function t => u t - w t *)
From InfSup Require Import Prelude Definitions Bases Remarks Hilbert Adaptivity Intervals Integral Curves.
From InfSup Require Import Parabolic Gelfand SpaceTime CrankNicolson.

(* The triangle inequality in l^2, in its reverse form. *)
Lemma roots_of_squares_close J (r : seq J) (S : pred J) (x y : J -> R) :
  `|Num.sqrt (\sum_(j <- r | S j) x j ^+ 2) - Num.sqrt (\sum_(j <- r | S j) y j ^+ 2)|
    <= Num.sqrt (\sum_(j <- r | S j) (x j - y j) ^+ 2).
Proof.
have squares (z : J -> R) : 0 <= \sum_(j <- r | S j) z j ^+ 2 by apply: sumr_ge0 => j _; exact: sqr_ge0.
pose xx := \sum_(j <- r | S j) x j ^+ 2; pose yy := \sum_(j <- r | S j) y j ^+ 2.
pose xy := \sum_(j <- r | S j) x j * y j.
have parabola t : \sum_(j <- r | S j) (x j + t * y j) ^+ 2 = t ^+ 2 * yy + 2 * t * xy + xx.
  by rewrite /xx /yy /xy !mulr_sumr -!big_split; apply: eq_bigr => j _ /=; rring.
have cauchy : xy <= Num.sqrt xx * Num.sqrt yy.
  apply: le_of_sqr; first by rewrite mulr_ge0 ?sqrtr_ge0.
  rewrite exprMn !sqr_sqrtr ?squares // mulrC; apply: discriminant (squares y) _ => t.
  by rewrite -parabola.
apply: le_of_sqr (sqrtr_ge0 _) _; rewrite real_normK ?num_real // sqrrB !sqr_sqrtr // -/xx -/yy.
rewrite (eq_bigr (fun j => (x j + -1 * y j) ^+ 2)) => [|j _]; last by rewrite mulN1r.
by rewrite parabola mulr2n; lra.
Qed.

(** * What a refinement inherits *)

Section Refinement.
Variables (V : evolution) (T T' : seq interval).
Hypotheses (part : partition 0 (t_end V) T) (fine : bisections T T').
Implicit Types (u v f : R -> V) (I J : interval).

Lemma father J : J \in T' -> exists I, [/\ I \in T, subpred (within J) (within I),
  subpred (inside J) (inside I) & J = I \/ width J <= width I / 2].
Proof.
move=> /(bisections_member fine part)[I [IT lo hi shorter]]; exists I.
by split=> // t /andP[? ?]; apply/andP; split; lra.
Qed.

Lemma trial_refines u : trial_function T u -> trial_function T' u.
Proof. by move=> trial J /father[I [/trial + sub _ _]]; exact: affine_subset. Qed.

Lemma source_refines f : piecewise_affine T f -> piecewise_affine T' f.
Proof. by move=> source J /father[I [/source + _ sub _]]; exact: affine_subset. Qed.

Lemma exact_refines f (u0 : V) u : solves_exactly f u0 T u -> solves_exactly f u0 T' u.
Proof.
move=> [smooth start equation]; split=> // J /father[I [IT closed open _]].
  exact: smooth_subset closed (smooth I IT).
by move=> t /open; exact: equation.
Qed.

Lemma cfl_refines cfl : cfl_condition V cfl T -> cfl_condition V cfl T'.
Proof.
move=> small J /father[I [IT _ _ shorter]]; apply: le_trans (small I IT).
rewrite ler_wpmul2l ?inverse_bound_ge0 //; case: shorter => [-> //|].
by have := width_gt0 (partition_proper part IT); lra.
Qed.

End Refinement.

Lemma trial_difference (V : evolution) T (u w : R -> V) :
  trial_function T u -> trial_function T w -> trial_function T (u \- w).
Proof. by move=> tu tw I IT; exact: affineB (tu I IT) (tw I IT). Qed.

Lemma estimate_sqr (V : evolution) (f u : R -> V) T S :
  estimate f u T S ^+ 2 = \sum_(I <- T | S I) indicator f u I ^+ 2.
Proof. by rewrite sqr_sqrtr // sumr_ge0 // => I _; exact: sqr_ge0. Qed.

(** * One partition *)

Section OnePartition.
Variables (V : evolution) (T : seq interval) (f u : R -> V).
Hypotheses (part : partition 0 (t_end V) T) (source : piecewise_affine T f) (trial : trial_function T u).
Local Notation A := (@operator V).
Local Notation time := (0, t_end V).
Local Notation beta := (operator_bound V).
Let proper I (IT : I \in T) := partition_proper part IT.
Let source_line I (IT : I \in T) := line_of_open (proper IT) (source IT).

Definition drift I : V := derivative f (midpoint I) - A (slope I u).
Definition residual t : V := riesz (f t - (derivative u t + A (u t))).

Lemma driftE I t : I \in T -> inside I t -> derivative f t - A (derivative u t) = drift I.
Proof.
by move=> IT tI; rewrite (line_derivative (source_line IT) tI) (trial_derivative part trial IT tI).
Qed.

Lemma indicatorE I : I \in T -> indicator f u I = width I * Num.sqrt (width I) * norm (riesz (drift I)).
Proof.
move=> IT; have w0 := ltW (width_gt0 (proper IT)).
rewrite /indicator (@eq_integral _ (fun=> norm (riesz (drift I)) ^+ 2)) => [|t tI]; last first.
  by rewrite (driftE IT tI) dual_normE.
by rewrite (integralE (has_integral_const _ (ltW (proper IT)))) sqrtrM // sqrtr_sqr ger0_norm // mulrA.
Qed.

Lemma indicator_sqr I : I \in T -> indicator f u I ^+ 2 = width I ^+ 3 * norm (riesz (drift I)) ^+ 2.
Proof.
move=> IT; rewrite indicatorE // 2!exprMn (sqr_sqrtr (ltW (width_gt0 (proper IT)))).
by rewrite -exprSr.
Qed.

Lemma residual_integral I : I \in T -> has_integral (fun t => norm (residual t) ^+ 2) I
  (width I * norm (riesz (mean I f - mean_defect I u)) ^+ 2 + indicator f u I ^+ 2 / 12).
Proof.
move=> IT; have affine_residual : line I residual (riesz (mean I f - mean_defect I u)) (riesz (drift I)).
  apply: (line_map (@riesz_linear V)) => t tI.
  by rewrite (trial_defect part trial IT tI) (source_line IT tI) /drift scalerBr opprD addrACA.
have := integral_of_square (proper IT) affine_residual.
by rewrite indicator_sqr //; congr has_integral; lra.
Qed.

Variable u0 : V.
Hypothesis scheme : crank_nicolson f u0 T u.

(* The scheme makes the mean of the residual vanish. *)
Lemma residual_is_indicator I :
  I \in T -> has_integral (fun t => norm (residual t) ^+ 2) I (indicator f u I ^+ 2 / 12).
Proof.
move=> IT; have := residual_integral IT; have [_ _ /(_ I IT) <-] := scheme.
by rewrite subrr (map0 (@riesz_linear V)) norm_0 expr0n mulr0 add0r.
Qed.

Variable exact : R -> V.
Hypothesis solution : solves_exactly f u0 T exact.

Let error_smooth : piecewise_smooth T (exact \- u).
Proof.
move=> I IT; have [smooth _ _] := solution.
by exact: (smoothB (smooth I IT) (trial_smooth trial IT)).1.
Qed.

(* The error solves the equation whose source is the residual. *)
Lemma error_defect :
  has_integral (fun t => norm (defect (exact \- u) t) ^+ 2) time (estimate f u T predT ^+ 2 / 12).
Proof.
rewrite estimate_sqr mulr_suml; apply: (has_integral_partition part) => I IT.
apply: has_integral_ext (residual_is_indicator IT) _ => t tI; have [smooth _ equation] := solution.
rewrite /defect /residual ((smoothB (smooth I IT) (trial_smooth trial IT)).2 t tI) -(equation I IT t tI).
by rewrite (mapB (@operator_linear V)) opprD addrACA.
Qed.

Lemma reliable : norm_X (exact \- u) <= C_reliable V 0 * estimate f u T predT.
Proof.
apply: le_of_sqr; first by rewrite mulr_ge0 ?sqrtr_ge0.
apply: le_trans (continuous_stability part error_smooth error_defect) _.
have -> : (exact \- u) 0 = 0 by rewrite /=; have [_ -> _] := solution; have [_ -> _] := scheme; rewrite subrr.
by rewrite pairingE inner0r exprMn C_reliable_sqr; lra.
Qed.

Lemma efficient : estimate f u T predT ^+ 2 <= 12 * (1 + beta ^+ 2) * norm_X (exact \- u) ^+ 2.
Proof.
suff : estimate f u T predT ^+ 2 / 12 <= (1 + beta ^+ 2) * norm_X (exact \- u) ^+ 2 by lra.
apply: has_integral_le error_defect (has_integralZ _ (norm_X_integral part error_smooth)) _ => t _.
exact: residual_le.
Qed.

End OnePartition.

(** * A partition and its refinement *)

Section TwoPartitions.
Variables (V : evolution) (T T' : seq interval) (f u u' : R -> V).
Hypotheses (part : partition 0 (t_end V) T) (fine : bisections T T') (source : piecewise_affine T f).
Hypotheses (trial : trial_function T u) (trial' : trial_function T' u').
Local Notation A := (@operator V).
Local Notation time := (0, t_end V).
Local Notation alpha := (coercivity V).
Local Notation beta := (operator_bound V).
Let part' := partition_bisections fine part.
Let source' := source_refines part fine source.
Let coarse_trial := trial_refines part fine trial.
Let change_trial := trial_difference trial' coarse_trial.

(* The change solves the scheme on T' whose source is the residual of u. The means of that vanish on the
   shared intervals, and are bounded by its norm on the others. *)
Lemma discretely_reliable cfl u0 :
  cfl_condition V cfl T' -> crank_nicolson f u0 T u -> crank_nicolson f u0 T' u' ->
  norm_X (u' \- u) <= C_reliable V cfl * estimate f u T (T \minus T').
Proof.
move=> small scheme [_ start' scheme'].
pose seen J := width J * norm (riesz (mean J f - mean_defect J u)) ^+ 2.
have defect_is_residual :
    \sum_(J <- T') width J * norm (riesz (mean_defect J (u' \- u))) ^+ 2 = \sum_(J <- T') seen J.
  apply: eq_big_seq => J /scheme' equation; rewrite /seen -equation /mean_defect slopeB.
  by rewrite (mapB (@operator_linear V)) opprD addrACA.
have only_new :
  \sum_(J <- T') seen J <= \sum_(J <- T' | (T' \minus T) J) (seen J + indicator f u J ^+ 2 / 12).
  rewrite [leRHS]big_mkcond; apply: ler_sum_seq => J JT' _; rewrite /without JT' /=.
  case: ifPn => [_ | /negbNE JT]; first by have := sqr_ge0 (indicator f u J); lra.
  by rewrite /seen; have [_ _ /(_ J JT) <-] := scheme; rewrite subrr (map0 (@riesz_linear V)) norm_0; lra.
rewrite (new_equals_removed part part' (residual_is_indicator part source trial scheme)
  (residual_integral part' source' coarse_trial)) -mulr_suml -estimate_sqr in only_new.
apply: le_of_sqr; first by rewrite mulr_ge0 ?sqrtr_ge0.
rewrite exprMn C_reliable_sqr -[leRHS]mulrA.
apply: le_mul_trans (discrete_stability part' small change_trial) (amplification_ge0 _ _) _.
have -> : (u' \- u) 0 = 0 by rewrite /= start'; have [_ -> _] := scheme; rewrite subrr.
rewrite defect_is_residual pairingE inner0r.
by have := ler_wpmul2l (divr_ge0 ler01 (sqr_ge0 alpha)) only_new; lra.
Qed.

(* An inverse estimate in time: the slope of an affine function is bounded by its norm. *)
Lemma indicators_close J : J \in T' -> (indicator f u' J - indicator f u J) ^+ 2
  <= 12 * beta ^+ 2 *
    (width J * (norm (mean J (u' \- u)) ^+ 2 + width J ^+ 2 / 12 * norm (slope J (u' \- u)) ^+ 2)).
Proof.
move=> JT'; have w0 := ltW (width_gt0 (partition_proper part' JT')).
rewrite !(indicatorE part' source') // -mulrBr 2!exprMn (sqr_sqrtr w0).
set x := riesz (drift f u' J); set y := riesz (drift f u J).
have drifts : y - x = riesz (A (slope J (u' \- u))).
  by rewrite -(mapB (@riesz_linear V)) /drift slopeB (mapB (@operator_linear V)) opprB addrC addrA subrK.
have close : (norm x - norm y) ^+ 2 <= (beta * norm (slope J (u' \- u))) ^+ 2.
  apply: le_trans (sqr_le _ (operator_le _)) => //.
  by rewrite -drifts norm_sum_sqr normN innerNr; have := inner_le y x; lra.
have := ler_wpmul2l (exprn_ge0 3 w0) close.
by have := mulr_ge0 w0 (sqr_ge0 (beta * norm (mean J (u' \- u)))); clear close; lra.
Qed.

Lemma estimates_close S :
  `|estimate f u' T' S - estimate f u T' S| <= Num.sqrt 12 * beta * norm_L2 (u' \- u).
Proof.
have int := has_integral_partition part'
  (fun J JT' => integral_of_square (partition_proper part' JT') (trial_line part' change_trial JT')).
apply: le_trans (roots_of_squares_close _ _ _ _) _.
rewrite -[beta]gtr0_norm ?operator_bound_gt0 // -sqrtr_sqr -!sqrtrM ?(mulr_ge0 _ (sqr_ge0 _)) ?ler0n //.
rewrite ler_wsqrtr // (integralE int) mulr_sumr big_mkcond; apply: ler_sum_seq => J /indicators_close close _.
by case: ifP => // _; exact: le_trans (sqr_ge0 _) close.
Qed.

Lemma estimator_stable (S : pred interval) : (forall I, S I -> (I \in T) && (I \in T')) ->
  `|estimate f u' T' S - estimate f u T S| <= Num.sqrt 12 * beta * norm_L2 (u' \- u).
Proof.
move=> shared; rewrite [estimate f u T S]/estimate.
rewrite (sum_shared _ (partition_uniq part) (partition_uniq part') shared).
exact: estimates_close.
Qed.

(* For the same function u, a new interval has the drift of its father and at most half the weight. *)
Lemma weights_halve : estimate f u T' (T' \minus T) <= estimate f u T (T \minus T') / 2.
Proof.
pose density I := width I ^+ 2 * norm (riesz (drift f u I)) ^+ 2; pose g t := density (interval_at T t).
have on_coarse I : I \in T -> has_integral g I (indicator f u I ^+ 2).
  move=> IT; rewrite (indicator_sqr part) // (exprS _ 2) -mulrA.
  apply: has_integral_ext (has_integral_const _ (ltW (partition_proper part IT))) _ => t tI.
  by rewrite /g (interval_at_inside part IT tI).
have on_fine J : J \in T' -> has_integral g J (width J * g (midpoint J)).
  move=> /[dup] /(partition_proper part') proper /(father part fine)[I [IT _ sub _]].
  apply: has_integral_ext (has_integral_const _ (ltW proper)) _ => t tJ.
  by rewrite /g !(interval_at_inside part IT) // sub // inside_midpoint.
suff quarter : 4 * estimate f u T' (T' \minus T) ^+ 2 <= estimate f u T (T \minus T') ^+ 2.
  by apply: le_of_sqr; [rewrite divr_ge0 ?sqrtr_ge0 ?ler0n | lra].
rewrite !estimate_sqr -(new_equals_removed part part' on_coarse on_fine) mulr_sumr.
apply: ler_sum => J /andP[JT' new]; have proper := partition_proper part' JT'.
have [I [IT _ sub [same | shorter]]] := father part fine JT'; first by rewrite same IT in new.
have mid := inside_midpoint proper; have w0 := ltW (width_gt0 proper).
have same_drift : drift f u J = drift f u I.
  by rewrite -(driftE part' source' coarse_trial JT' mid) (driftE part source trial IT (sub _ mid)).
rewrite (indicator_sqr part') // /g (interval_at_inside part IT (sub _ mid)) same_drift /density.
have := ler_wpmul2l (mulr_ge0 w0 (sqr_ge0 (norm (riesz (drift f u I))))) (sqr_le w0 shorter).
by lra.
Qed.

Lemma estimator_reduces :
  estimate f u' T' (T' \minus T) <= estimate f u T (T \minus T') / 2 + Num.sqrt 12 * beta * norm_L2 (u' \- u).
Proof.
apply: le_trans (ler_add weights_halve (estimates_close (T' \minus T))).
by rewrite -ler_subl_addl ler_norm.
Qed.

(* Young's inequality gives the paper's form. *)
Lemma estimator_reduces_squared delta : 0 < delta ->
  estimate f u' T' (T' \minus T) ^+ 2 <= (1 + delta) / 4 * estimate f u T (T \minus T') ^+ 2
    + 12 * beta ^+ 2 * (1 + 1 / delta) * norm_L2 (u' \- u) ^+ 2.
Proof.
move=> delta0; apply: le_trans (sqr_le (sqrtr_ge0 _) estimator_reduces) _.
have young (x y : R) : (x + y) ^+ 2 <= (1 + delta) * x ^+ 2 + (1 + 1 / delta) * y ^+ 2.
  rewrite -subr_ge0 [leRHS](_ : _ = (delta * x - y) ^+ 2 / delta); last rfield.
  by rewrite divr_ge0 ?sqr_ge0 ?ltW.
by apply: le_trans (young _ _) _; rewrite !exprMn (sqr_sqrtr (ler0n _ 12)); lra.
Qed.

Lemma norm_L2_le_norm_X : norm_L2 (u' \- u) <= norm_X (u' \- u).
Proof.
have smooth := trial_smooth change_trial.
have cu : piecewise_continuous T' (u' \- u) by move=> I /smooth/smooth_continuous[].
rewrite -[leRHS]ger0_norm ?sqrtr_ge0 // -sqrtr_sqr ler_wsqrtr //.
apply: has_integral_le (square_integrable part' cu) (norm_X_integral part' smooth) _ => t _.
by rewrite ler_addl sqr_ge0.
Qed.

End TwoPartitions.
