(* Since V has a finite dimension, uniform bisection reaches the rate 1. So Theorem 28 gives that rate for
   Algorithm 1 with no hypothesis on the best partitions. The constant grows with Lambda. *)
From InfSup Require Import Prelude Definitions Powers Remarks Hilbert Adaptivity Intervals Integral Curves.
From InfSup Require Import Parabolic Gelfand CrankNicolson TimeEstimator RateConstants ParabolicTheorems.

Lemma halved_width b T0 j I : partition 0 b T0 -> I \in halved T0 j -> width I * 2 ^+ j <= b.
Proof.
move=> part; elim: j I => [I /(partition_member part)[lo _ hi] | j IH I] /=.
  by rewrite expr0 /width; lra.
elim: (halved T0 j) IH => //= J T sons short; rewrite !inE orbA => /orP[son|]; last first.
  by apply: sons => K KT; apply: short; rewrite inE KT orbT.
have := short J (mem_head _ _); rewrite exprS.
by case/orP: son => /eqP->; rewrite /width /= /midpoint; lra.
Qed.

Section UniformSteps.
Variables (V : evolution) (T0 : seq interval) (f : R -> V) (u0 : V) (cfl : R) (u : seq interval -> R -> V).
Hypotheses (part0 : partition 0 (t_end V) T0) (source : piecewise_affine T0 f).
Hypothesis small_steps : cfl_condition V cfl T0.
Hypothesis scheme : forall T, bisections T0 T -> crank_nicolson f u0 T (u T).
Local Notation A := (@operator V).
Local Notation meshes := (interval_meshes part0).
Local Notation eta := (fun T => indicator f (u T)).

(* The drift of u T differs from that of u T0 by A (u T - u T0)', which discrete reliability bounds. *)
Lemma drift_bounded : exists B, forall T, bisections T0 T ->
  \sum_(I <- T) width I * norm (riesz (drift f (u T) I)) ^+ 2 <= B.
Proof.
have scheme0 := scheme (bisections_refl T0); have [trial0 _ _] := scheme0.
pose g t := norm (riesz (derivative f t - A (derivative (u T0) t))) ^+ 2.
pose k := (operator_bound V * inverse_bound V) ^+ 2.
exists (2 * integral (0, t_end V) g + 2 * k * (C_reliable V cfl * estimate f (u T0) T0 predT) ^+ 2).
move=> T fine; have part := partition_bisections fine part0; have [trial _ _] := scheme fine.
have coarse := trial_refines part0 fine trial0; pose e := u T \- u T0.
have first_drift : integral (0, t_end V) g = \sum_(I <- T) width I * norm (riesz (drift f (u T0) I)) ^+ 2.
  apply/integralE/(has_integral_partition part) => I IT.
  apply: has_integral_ext (has_integral_const _ (ltW (partition_proper part IT))) _ => t tI.
  by rewrite /g (driftE part (source_refines part0 fine source) coarse IT tI).
have change : norm_X e ^+ 2 <= (C_reliable V cfl * estimate f (u T0) T0 predT) ^+ 2.
  apply: sqr_le (sqrtr_ge0 _) _.
  have := (lemma_26 part0 source scheme0).2 _ _ _ (cfl_refines part0 fine small_steps) fine (scheme fine).
  move/le_mul_trans; apply; first exact: sqrtr_ge0.
  by rewrite ler_wsqrtr // big_mkcond ler_sum // => I _; case: ifP; rewrite ?sqr_ge0.
have k0 : 0 <= 2 * k by rewrite mulr_ge0 ?ler0n ?sqr_ge0.
apply: le_trans (ler_add (lexx _) (ler_wpmul2l k0 change)).
rewrite first_drift (norm_X_as_sum part (trial_difference trial coarse)) -/e !mulr_sumr -big_split.
apply: ler_sum_seq => I /(partition_proper part)/width_gt0 w0 _ /=.
rewrite (mulrCA 2) (mulrCA (2 * k)) -mulrDr ler_pmul2l //.
have -> : drift f (u T) I = drift f (u T0) I - A (slope I e).
  by rewrite /drift slopeB (mapB (@operator_linear V)) opprB addrA subrK.
rewrite (mapB (@riesz_linear V)); move: (riesz (drift f (u T0) I)) (slope I e) (mean I e) => x d m.
have := le_mul_trans (operator_le d) (ltW (operator_bound_gt0 V)) (inverse_le d).
move/(sqr_le (sqrtr_ge0 _)); rewrite -/(norm _) mulrA exprMn -/k.
have := mulr_ge0 k0 (sqr_ge0 (norm m)); have := mulr_ge0 k0 (sqr_ge0 (width I * norm d)).
have := sqr_ge0 (norm (x + riesz (A d))); rewrite !norm_sum_sqr normN innerNr.
by clear change first_drift; lra.
Qed.

Theorem rate_one_is_possible : exists C_best, approximable meshes eta 1 C_best.
Proof.
have [B bounded] := drift_bounded; have end0 := t_end_gt0 V.
have some : (0 < size T0)%N by case: (T0) part0 end0 => //= <-; rewrite ltxx.
exists (Num.sqrt B * (t_end V * (2 * size T0)%N%:R)) => N b /ltW large.
have [j fits next] : exists2 j, (2 ^ j * size T0 <= size T0 + N)%N & (N.+1 <= 2 ^ j * (2 * size T0))%N.
  have /andP[] := @trunc_log_bounds 2 (N %/ size T0).+1 isT isT; move: (trunc_log _ _) => j; rewrite expnS.
  by have := ltn_ceil N some; have := leq_trunc_div N (size T0); exists j; nia.
have fine := halved_refines T0 j; have part := partition_bisections fine part0.
exists (halved T0 j); split; rewrite ?halved_size // power1 ?ler0n //; apply: le_trans large.
pose h := t_end V / 2 ^+ j; have pow0 : 0 < 2 ^+ j :> R by rewrite exprn_gt0 ?ltr0n.
have h0 : 0 <= h by rewrite divr_ge0 ?ltW.
have estimator_le : estimator eta (halved T0 j) <= Num.sqrt B * h.
  rewrite mulrC -[h]ger0_norm // -sqrtr_sqr -sqrtrM ?sqr_ge0 // ler_wsqrtr //.
  apply: le_mul_trans (sqr_ge0 _) (bounded _ fine); rewrite mulr_sumr; apply: ler_sum_seq => I IT _.
  have [trial _ _] := scheme fine; have w0 := ltW (width_gt0 (partition_proper part IT)).
  rewrite (indicator_sqr part (source_refines part0 fine source) trial IT) (exprSr _ 2) -mulrA.
  by rewrite ler_wpmul2r ?(mulr_ge0 w0) ?sqr_ge0 // sqr_le // ler_pdivl_mulr // (halved_width part0).
apply: le_trans (ler_wpmul2r (ler0n _ _) estimator_le) _; rewrite -mulrA ler_wpmul2l ?sqrtr_ge0 //.
by rewrite -mulrA ler_pmul2l // ler_pdivr_mull // -natrX -natrM ler_nat.
Qed.

Theorem adaptive_rate_one (theta : R) : 0 < theta < theta_star (time_constants V cfl) ->
  exists C, forall T M, algorithm_1 meshes eta theta T M ->
    forall l, estimate f (u (T l)) (T l) predT * (size (T l))%:R <= C.
Proof.
move=> small; have [C_best best] := rate_one_is_possible; eexists=> T M run l.
by rewrite -[_%:R]power1 ?ler0n //; exact: (theorem_28 source small_steps scheme small ltr01 run best).
Qed.

End UniformSteps.
