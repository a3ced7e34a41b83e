(* On the trial and test spaces all integrals are finite sums over the intervals. With them, the
   Crank-Nicolson scheme is a Petrov-Galerkin method (Lemma 23) and inf-sup stable (Lemma 24).

     mean I u          u at the midpoint of I, which is its mean if u is affine there
     mean_defect I u   the mean of u' + A u over I
     steps T z         the step function with the value z I on each interval I *)
From InfSup Require Import Prelude Definitions Bases Remarks Hilbert Intervals Integral Curves Parabolic.
From InfSup Require Import Gelfand SpaceTime.

Notation mean I u := (u (midpoint I)) (only parsing).

Lemma terms_le0 (J : eqType) (r : seq J) (s : J -> R) j :
  (forall j, j \in r -> 0 <= s j) -> \sum_(j <- r) s j <= 0 -> j \in r -> s j <= 0.
Proof.
move=> s0 + jr; apply: le_trans; rewrite (big_rem j jr) /= ler_addl big_seq.
by apply: sumr_ge0 => k /mem_rem/s0.
Qed.

Lemma ler_sum_seq (J : eqType) (r : seq J) (S : pred J) (s s' : J -> R) :
  (forall j, j \in r -> S j -> s j <= s' j) -> \sum_(j <- r | S j) s j <= \sum_(j <- r | S j) s' j.
Proof. by move=> le; rewrite big_seq_cond [leRHS]big_seq_cond; apply: ler_sum => j /andP[]; exact: le. Qed.

Section CrankNicolson.
Variables (V : evolution) (T : seq interval).
Hypothesis part : partition 0 (t_end V) T.
Implicit Types (u v f : R -> V) (phi : V) (I : interval).
Local Notation A := (@operator V).
Local Notation time := (0, t_end V).
Local Notation alpha := (coercivity V).
Local Notation beta := (operator_bound V).
Let proper I (IT : I \in T) := partition_proper part IT.
Let positive I (IT : I \in T) := width_gt0 (proper IT).

Definition mean_defect I u : V := slope I u + A (mean I u).
Definition steps (z : interval -> V) t : V := z (interval_at T t).

Lemma mean_steps z I : I \in T -> mean I (steps z) = z I.
Proof. by move=> IT; rewrite /steps (interval_at_inside part IT (inside_midpoint (proper IT))). Qed.

Lemma steps_step_function z : step_function T (steps z).
Proof. by move=> I IT t tI; rewrite mean_steps // /steps (interval_at_inside part IT tI). Qed.

Lemma trial_smooth u : trial_function T u -> piecewise_smooth T u.
Proof. by move=> trial I /trial/affine_smooth. Qed.

Lemma step_continuous v : step_function T v -> piecewise_continuous T v.
Proof. by move=> step I /step/line_const/line_continuous. Qed.

Lemma trial_line u I : trial_function T u -> I \in T -> line I u (mean I u) (slope I u).
Proof. by move=> trial IT; exact: line_of_closed (proper IT) (trial I IT). Qed.

Lemma trial_derivative u I t : trial_function T u -> I \in T -> inside I t -> derivative u t = slope I u.
Proof. by move=> trial /(trial_line trial); exact: line_derivative. Qed.

Lemma trial_defect u I : trial_function T u -> I \in T ->
  line I (fun t => derivative u t + A (u t)) (mean_defect I u) (A (slope I u)).
Proof.
move=> trial IT t tI.
by rewrite (trial_derivative trial IT tI) (trial_line trial IT tI) operator_linear addrCA.
Qed.

(** * The integrals as sums *)

(* A step function sees only the means of a piecewise affine function. *)
Lemma tested_by_steps (g : R -> V) (m d : interval -> V) v :
  (forall I, I \in T -> line I g (m I) (d I)) -> step_function T v ->
  \int_(t in time) pairing (g t) (v t) = \sum_(I <- T) width I * pairing (m I) (mean I v).
Proof.
move=> lines step; apply/integralE/(has_integral_partition part) => I IT.
have := integral_of_lines (proper IT) (line_map (@riesz_linear V) (lines I IT)) (line_const (step I IT)).
by rewrite inner0r mulr0 addr0 pairingE => /has_integral_ext; apply=> t _; rewrite pairingE.
Qed.

Lemma form_as_sum u v phi : trial_function T u -> step_function T v ->
  space_time_form u v phi = \sum_(I <- T) width I * pairing (mean_defect I u) (mean I v) + pairing (u 0) phi.
Proof. by move=> trial step; rewrite -(tested_by_steps (fun I => trial_defect trial) step). Qed.

Lemma load_as_sum f (u0 : V) v phi : piecewise_affine T f -> step_function T v ->
  load f u0 v phi = \sum_(I <- T) width I * pairing (mean I f) (mean I v) + pairing u0 phi.
Proof.
by move=> source step; rewrite -(tested_by_steps (fun I IT => line_of_open (proper IT) (source I IT)) step).
Qed.

Lemma inner_of_steps v v' : step_function T v -> step_function T v' ->
  \int_(t in time) inner (v t) (v' t) = \sum_(I <- T) width I * inner (mean I v) (mean I v').
Proof.
move=> step step'; apply/integralE/(has_integral_partition part) => I IT.
have := integral_of_lines (proper IT) (line_const (step I IT)) (line_const (step' I IT)).
by rewrite inner0r mulr0 addr0.
Qed.

Lemma norm_Y_as_sum v phi : step_function T v ->
  norm_Y v phi = Num.sqrt (\sum_(I <- T) width I * norm (mean I v) ^+ 2 + pairing phi phi).
Proof.
move=> step; congr (Num.sqrt (_ + _)); under eq_bigr do rewrite norm_sqr.
by rewrite -inner_of_steps //; apply: eq_integral => t _; rewrite norm_sqr.
Qed.

Lemma inner_of_trials u u' : trial_function T u -> trial_function T u' ->
  has_integral (fun t => inner (u t) (u' t) + inner (riesz (derivative u t)) (riesz (derivative u' t))) time
    (\sum_(I <- T) width I * (inner (mean I u) (mean I u')
      + width I ^+ 2 / 12 * inner (slope I u) (slope I u')
                              + inner (riesz (slope I u)) (riesz (slope I u')))).
Proof.
move=> trial trial'; apply: (has_integral_partition part) => I IT; rewrite mulrDr.
apply: has_integralD (integral_of_lines (proper IT) (trial_line trial IT) (trial_line trial' IT)) _.
apply: has_integral_ext (has_integral_const _ (ltW (proper IT))) _ => t tI.
by rewrite !(trial_derivative _ IT tI).
Qed.

Lemma norm_X_as_sum u : trial_function T u -> norm_X u ^+ 2 = \sum_(I <- T)
  width I * (norm (mean I u) ^+ 2 + width I ^+ 2 / 12 * norm (slope I u) ^+ 2
    + norm (riesz (slope I u)) ^+ 2).
Proof.
move=> trial; apply: norm_X_of_integral; under eq_bigr do rewrite !norm_sqr.
by apply: has_integral_ext (inner_of_trials trial trial) _ => t _; rewrite !norm_sqr.
Qed.

Lemma weighted_squares_ge0 (z : interval -> V) : 0 <= \sum_(I <- T) width I * norm (z I) ^+ 2.
Proof. by rewrite big_seq sumr_ge0 // => I /positive/ltW w0; rewrite mulr_ge0 ?sqr_ge0. Qed.

(** * Lemma 23 *)

Lemma scheme_is_galerkin f (u0 : V) u : piecewise_affine T f -> trial_function T u ->
  crank_nicolson f u0 T u <-> forall v phi, step_function T v -> space_time_form u v phi = load f u0 v phi.
Proof.
move=> source trial; split=> [[_ start scheme] v phi step | galerkin].
  rewrite form_as_sum // load_as_sum // start; congr (_ + _).
  by apply: eq_big_seq => I /scheme <-.
(* Test with what the scheme misses. *)
pose missed I := riesz (mean_defect I u - mean I f).
have squares : \sum_(I <- T) width I * norm (missed I) ^+ 2 + pairing (u 0 - u0) (u 0 - u0) = 0.
  have step := steps_step_function missed.
  have /eqP := galerkin _ (u 0 - u0) step; rewrite -subr_eq0 form_as_sum // load_as_sum // => /eqP zero.
  rewrite -[RHS]zero opprD addrACA -sumrB !pairingE (mapB (@riesz_linear V)) innerDl innerNl; congr (_ + _).
  apply: eq_big_seq => I IT; rewrite mean_steps // norm_sqr -mulrBr !pairingE.
  by rewrite -innerNl -innerDl -(mapB (@riesz_linear V)).
have in_time := weighted_squares_ge0 missed; have at_start := pairing_ge0 (u 0 - u0).
split=> // [|I IT]; first by apply/subr0_eq/pairing_le0; lra.
apply/subr0_eq/riesz_le0/le_of_sqr; rewrite // expr0n -(pmulr_rle0 _ (positive IT)).
apply: (terms_le0 (s := fun I => width I * norm (missed I) ^+ 2) _ _ IT); last lra.
by move=> J /positive/ltW w0; rewrite mulr_ge0 ?sqr_ge0.
Qed.

(** * Lemma 24 *)

Lemma discrete_energy_identity u : trial_function T u ->
  \sum_(I <- T) width I * (2 * pairing (slope I u) (mean I u))
    = pairing (u (t_end V)) (u (t_end V)) - pairing (u 0) (u 0).
Proof.
move=> trial; rewrite -(partition_telescope (fun t => pairing (u t) (u t)) part).
apply: eq_big_seq => I IT; have ordered := ltW (proper IT).
have at_time t :=
  affine_slope (t := t) (proper IT) (trial I IT) (inside_within (inside_midpoint (proper IT))).
rewrite (at_time I.1) 1?(at_time I.2) /within ?lexx ?ordered // !pairing_binomial.
by move: (slope I u) (mean I u) => d m; rewrite /width /midpoint; lra.
Qed.

Variable cfl : R.
Hypothesis small_steps : cfl_condition V cfl T.

(* The energy controls the mean and the slope in V*. What is left of u is the slope in V, and only there the
   CFL condition is needed. *)
Lemma interval_le_energy I (d m : V) : I \in T ->
  norm m ^+ 2 + width I ^+ 2 / 12 * norm d ^+ 2 + norm (riesz d) ^+ 2 <= amplification V cfl * energy d m.
Proof.
move=> IT; have w0 := ltW (positive IT).
have deviation : (width I * norm d) ^+ 2 <= (cfl * norm (riesz d)) ^+ 2.
  apply: sqr_le; first exact: mulr_ge0.
  apply: le_trans (ler_wpmul2l w0 (inverse_le d)) _.
  by rewrite mulrCA mulrA ler_wpmul2r // small_steps.
have slope_le := derivative_le_energy d m.
have := ler_wpmul2l (sqr_ge0 cfl) slope_le; have := value_le_energy d m.
by rewrite /amplification; lra.
Qed.

Lemma discrete_stability u : trial_function T u ->
  norm_X u ^+ 2 <= amplification V cfl *
    (1 / alpha ^+ 2 * (\sum_(I <- T) width I * norm (riesz (mean_defect I u)) ^+ 2)
     + 1 / alpha * pairing (u 0) (u 0)).
Proof.
move=> trial.
have by_energy : norm_X u ^+ 2 <= amplification V cfl * \sum_(I <- T) width I * energy (slope I u) (mean I u).
  rewrite norm_X_as_sum // mulr_sumr; apply: ler_sum_seq => I IT _.
  by rewrite [leRHS]mulrCA (ler_pmul2l (positive IT)) interval_le_energy.
apply: le_mul_trans by_energy (amplification_ge0 _ _) _.
under eq_bigr do rewrite mulrBr (mulrCA _ (1 / alpha ^+ 2)) (mulrCA _ (1 / alpha)).
rewrite sumrB -!mulr_sumr discrete_energy_identity // ler_add2l.
by have := divr_ge0 (pairing_ge0 (u (t_end V))) (ltW (coercivity_gt0 V)); lra.
Qed.

(* The test function with the means of u' + A u, and u(0), attains the supremum. *)
Lemma discrete_inf_sup u v : trial_function T u -> step_function T v ->
  (forall I, I \in T -> mean I v = riesz (mean_defect I u)) ->
  space_time_form u v (u 0) = norm_Y v (u 0) ^+ 2 /\ gamma_time V cfl * norm_X u <= norm_Y v (u 0).
Proof.
move=> trial step means; rewrite form_as_sum // norm_Y_as_sum //; split.
  rewrite sqr_sqrtr ?addr_ge0 ?pairing_ge0 ?weighted_squares_ge0 //; congr (_ + _).
  by apply: eq_big_seq => I /means->; rewrite pairingE norm_sqr.
apply: gamma_time_le (sqrtr_ge0 _) (weighted_squares_ge0 _) (pairing_ge0 _) _.
rewrite (eq_big_seq (fun I => width I * norm (riesz (mean_defect I u)) ^+ 2)) => [|I /means-> //].
exact: discrete_stability.
Qed.

End CrankNicolson.
