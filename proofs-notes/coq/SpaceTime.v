(* The space-time form on piecewise smooth functions: it is bounded, and it controls the norm of X.
   This is step 1 of the proof of Lemma 24, which the paper cites.

     defect u t   the Riesz representative of u'(t) + A u(t) *)
From InfSup Require Import Prelude Definitions Bases Remarks Hilbert Intervals Integral Curves Parabolic.
From InfSup Require Import Gelfand.

Section SpaceTime.
Variables (V : evolution) (T : seq interval).
Hypothesis part : partition 0 (t_end V) T.
Implicit Types (u v x y : R -> V) (phi : V).
Local Notation A := (@operator V).
Local Notation time := (0, t_end V).
Local Notation alpha := (coercivity V).
Local Notation beta := (operator_bound V).
Let finite := space_finite V.

Definition defect u t : V := riesz (derivative u t + A (u t)).

(** * The integrals exist *)

Lemma inner_integrable x y : piecewise_continuous T x -> piecewise_continuous T y ->
  has_integral (fun t => inner (x t) (y t)) time (\int_(t in time) inner (x t) (y t)).
Proof.
move=> cx cy; have piece I (IT : I \in T) :=
  continuous_integrable (ltW (partition_proper part IT)) (continuous_on_inner finite (cx I IT) (cy I IT)).
by have whole := has_integral_partition part piece; rewrite (integralE whole).
Qed.

Lemma square_integrable x : piecewise_continuous T x ->
  has_integral (fun t => norm (x t) ^+ 2) time (\int_(t in time) norm (x t) ^+ 2).
Proof.
move=> cx; have int := has_integral_ext (inner_integrable cx cx) (fun t _ => esym (norm_sqr (x t))).
by rewrite (integralE int).
Qed.

Lemma defect_continuous u : piecewise_smooth T u -> piecewise_continuous T (defect u).
Proof.
move=> smooth I /smooth/smooth_continuous[cu cu'].
exact: (curve_on_map finite (@riesz_linear V) (curve_onD cu' (curve_on_map finite (@operator_linear V) cu))).
Qed.

Lemma norm_X_of_integral u s :
  has_integral (fun t => norm (u t) ^+ 2 + norm (riesz (derivative u t)) ^+ 2) time s -> norm_X u ^+ 2 = s.
Proof.
move=> int; rewrite -[RHS]sqr_sqrtr; last by apply: has_integral_ge0 int _ => t; rewrite addr_ge0 ?sqr_ge0.
by rewrite -(integralE int); congr (Num.sqrt _ ^+ 2); apply: eq_integral => t _; rewrite dual_normE.
Qed.

Lemma norm_X_integral u : piecewise_smooth T u ->
  has_integral (fun t => norm (u t) ^+ 2 + norm (riesz (derivative u t)) ^+ 2) time (norm_X u ^+ 2).
Proof.
move=> smooth; have cu : piecewise_continuous T u by move=> I /smooth/smooth_continuous[].
have cu' : piecewise_continuous T (fun t => riesz (derivative u t)).
  by move=> I /smooth/smooth_continuous[_]; exact: (curve_on_map finite (@riesz_linear V)).
have int := has_integralD (square_integrable cu) (square_integrable cu').
by rewrite (norm_X_of_integral int).
Qed.

Lemma norm_Y_sqr v phi : piecewise_continuous T v ->
  norm_Y v phi ^+ 2 = \int_(t in time) norm (v t) ^+ 2 + pairing phi phi.
Proof.
move=> /square_integrable int; rewrite sqr_sqrtr // addr_ge0 ?pairing_ge0 //.
by apply: has_integral_ge0 int _ => t; exact: sqr_ge0.
Qed.

Lemma space_time_formE u v phi :
  space_time_form u v phi = \int_(t in time) inner (defect u t) (v t) + pairing (u 0) phi.
Proof. by congr (_ + _); apply: eq_integral => t _; rewrite pairingE. Qed.

(** * The energy identity and its consequences *)

Lemma energy_identity u (a b : R) : piecewise_smooth T u ->
  has_integral (fun t => a * pairing (u t) (u t) + (t * a + b) * (2 * pairing (derivative u t) (u t))) time
    ((t_end V * a + b) * pairing (u (t_end V)) (u (t_end V)) - b * pairing (u 0) (u 0)).
Proof.
move=> smooth; have piece I (IT : I \in T) := integration_by_parts finite a b
  (ltW (partition_proper part IT)) (@riesz_linear V) (@riesz_sym V) (smooth I IT).
have := has_integral_partition part piece.
rewrite (partition_telescope (fun t => (t * a + b) * inner (riesz (u t)) (u t)) part) mul0r add0r !pairingE.
by move/has_integral_ext; apply=> t _; rewrite !pairingE.
Qed.

(* X embeds into the continuous functions with values in H. Take the weight that falls from 1 to 0. *)
Lemma trace_le u : piecewise_smooth T u ->
  pairing (u 0) (u 0) <= (1 + embedding_bound V ^+ 2 / t_end V) * norm_X u ^+ 2.
Proof.
move=> smooth; have positive := t_end_gt0 V; set r := (t_end V)^-1.
have r0 : 0 < r by rewrite invr_gt0.
have := energy_identity r (-1) smooth; rewrite mulfV ?gt_eqF // subrr mul0r mulN1r opprK add0r.
move/has_integral_le/(_ (has_integralZ _ (norm_X_integral smooth))); apply=> t /andP[/= t0 t1].
have weight0 : 0 <= t * r by rewrite mulr_ge0 ?ltW.
have weight1 : t * r <= 1 by rewrite ler_pdivr_mulr // mul1r ltW.
set m := u t; set d := derivative u t.
have young s : 0 <= s ^+ 2 * norm (riesz d) ^+ 2 + 2 * s * pairing d m + norm m ^+ 2.
  by rewrite pairingE -binomial sqr_ge0.
have mixed : (t * r - 1) * (2 * pairing d m) <= norm m ^+ 2 + norm (riesz d) ^+ 2.
  have : (1 - t * r) ^+ 2 <= 1 by rewrite exprn_ile1 //; lra.
  by move/(ler_wpmul2r (sqr_ge0 (norm (riesz d)))); have := young (1 - t * r); lra.
have embedding := ler_wpmul2l (ltW r0) (embedded m).
have := mulr_ge0 (ltW r0) (sqr_ge0 (embedding_bound V * norm (riesz d))).
by clear young; lra.
Qed.

(* Cauchy-Schwarz through the discriminant: |s (u' + A u) + v|^2 and |s u(0) + phi|^2 are never negative. *)
Lemma form_bounded u v phi : piecewise_smooth T u -> piecewise_continuous T v ->
  `|space_time_form u v phi| <= C_time V * norm_X u * norm_Y v phi.
Proof.
move=> smooth cv; apply: le_of_sqr; first by rewrite !mulr_ge0 ?sqrtr_ge0.
rewrite real_normK ?num_real // exprMn; apply: discriminant (sqr_ge0 _) _ => s.
rewrite exprMn C_time_sqr norm_Y_sqr // space_time_formE.
have in_time : 0 <= s ^+ 2 * ((1 + beta ^+ 2) * norm_X u ^+ 2)
    + 2 * s * (\int_(t in time) inner (defect u t) (v t)) + \int_(t in time) norm (v t) ^+ 2.
  apply: (has_integral_ge0 (has_integralD (has_integralD
    (has_integralZ _ (has_integralZ _ (norm_X_integral smooth)))
    (has_integralZ _ (inner_integrable (defect_continuous smooth) cv))) (square_integrable cv))) => t.
  apply: le_trans (sqr_ge0 (norm (s *: defect u t + v t))) _.
  by rewrite binomial !ler_add2r ler_wpmul2l ?sqr_ge0 // residual_le.
have at_start := pairing_ge0 (s *: u 0 + phi); rewrite pairing_binomial in at_start.
by have := ler_wpmul2l (sqr_ge0 s) (trace_le smooth); lra.
Qed.

(* Integrate the energy estimate of Gelfand.v. The value at t_end has the good sign. *)
Lemma continuous_stability u G :
  piecewise_smooth T u -> has_integral (fun t => norm (defect u t) ^+ 2) time G ->
  norm_X u ^+ 2 <= amplification V 0 * (1 / alpha ^+ 2 * G + 1 / alpha * pairing (u 0) (u 0)).
Proof.
move=> smooth int_defect.
have int_energy := has_integral_linear (- (1 / alpha))
  (has_integralZ (1 / alpha ^+ 2) int_defect) (energy_identity 0 1 smooth).
apply: le_mul_trans (has_integral_le (norm_X_integral smooth) (has_integralZ _ int_energy) _)
  (amplification_ge0 _ _) _ => [t _|].
  have := value_le_energy (derivative u t) (u t); have := derivative_le_energy (derivative u t) (u t).
  by rewrite /energy /amplification /defect; lra.
by have := divr_ge0 (pairing_ge0 (u (t_end V))) (ltW (coercivity_gt0 V)); lra.
Qed.

(* The test function (defect u, u(0)) attains the supremum. *)
Lemma continuous_inf_sup u : piecewise_smooth T u ->
  space_time_form u (defect u) (u 0) = norm_Y (defect u) (u 0) ^+ 2 /\
  gamma_time V 0 * norm_X u <= norm_Y (defect u) (u 0).
Proof.
move=> smooth; have continuous := defect_continuous smooth; have int := square_integrable continuous; split.
  by rewrite space_time_formE norm_Y_sqr //; congr (_ + _); apply: eq_integral => t _; rewrite norm_sqr.
apply: gamma_time_le (sqrtr_ge0 _) _ (pairing_ge0 _) (continuous_stability smooth int).
by apply: has_integral_ge0 int _ => t; exact: sqr_ge0.
Qed.

End SpaceTime.
