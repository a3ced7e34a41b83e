(* Section 8 of the paper: adaptive Crank-Nicolson time stepping converges at the optimal rate.
   Parabolic.v explains the words of the statements and lists the constants; Adaptivity.v has Algorithm 1.
   ParabolicExamples.v applies each theorem to a non-symmetric problem.

     u \- w                the function t => u t - w t
     T \minus T'           the intervals of T that are not in T'; predT is the set of all intervals
     time_constants V cfl  the constants of the axioms (A1), (A2) and (A4) *)
From InfSup Require Import Prelude Definitions Adaptivity Intervals Integral Curves Parabolic Gelfand.
From InfSup Require Import SpaceTime CrankNicolson TimeEstimator TimeStepping Optimality.

(* Lemma 27 is used with delta = 1. *)
Definition time_constants (V : evolution) (cfl : R) := {|
  C_stab := Num.sqrt 12 * operator_bound V;
  C_red := 24 * operator_bound V ^+ 2;
  q_red := 1 / 2;
  C_dlr := C_reliable V cfl;
  C_ref := 1 |}.

Section Lemmas.
Variables (V : evolution) (T : seq interval).
Hypothesis part : partition 0 (t_end V) T.
Implicit Types (u v f : R -> V) (phi : V).
Local Notation a := space_time_form.
Local Notation beta := (operator_bound V).

(** * Lemma 23: the scheme is a Petrov-Galerkin method *)

Theorem lemma_23 f (u0 : V) u : piecewise_affine T f -> trial_function T u ->
  crank_nicolson f u0 T u <-> forall v phi, step_function T v -> a u v phi = load f u0 v phi.
Proof. exact: scheme_is_galerkin. Qed.

(** * Lemma 24: the form is bounded and inf-sup stable *)

Let quotient_attained (gamma x y form : R) : 0 < gamma -> 0 < x ->
  form = y ^+ 2 /\ gamma * x <= y -> 0 < y /\ gamma * x * y <= form.
Proof. by move=> gamma0 x0 [-> below]; have := mulr_gt0 gamma0 x0; split; nra. Qed.

Theorem lemma_24 cfl u : cfl_condition V cfl T -> trial_function T u -> 0 < norm_X u ->
  exists v phi, [/\ step_function T v, 0 < norm_Y v phi &
    gamma_time V cfl * norm_X u * norm_Y v phi <= a u v phi].
Proof.
move=> small trial nonzero; pose z I := riesz (mean_defect I u); have step := steps_step_function part z.
have := discrete_inf_sup part small trial step (mean_steps part z).
by case/(quotient_attained (gamma_time_gt0 V cfl) nonzero); exists (steps T z), (u 0).
Qed.

(* The two statements that the paper cites. Trial and step functions are among these u and v. *)
Theorem lemma_24_bounded u v phi : piecewise_smooth T u -> piecewise_continuous T v ->
  `|a u v phi| <= C_time V * norm_X u * norm_Y v phi.
Proof. exact: form_bounded. Qed.

Theorem lemma_24_continuous u : piecewise_smooth T u -> 0 < norm_X u ->
  exists v phi, [/\ piecewise_continuous T v, 0 < norm_Y v phi &
    gamma_time V 0 * norm_X u * norm_Y v phi <= a u v phi].
Proof.
move=> smooth nonzero; have continuous := defect_continuous smooth.
case/(quotient_attained (gamma_time_gt0 V 0) nonzero): (continuous_inf_sup part smooth).
by exists (defect u), (u 0).
Qed.

(** * Lemma 26: reliability, and discrete reliability *)

Theorem lemma_26 f (u0 : V) uT : piecewise_affine T f -> crank_nicolson f u0 T uT ->
  (forall u, solves_exactly f u0 T u -> norm_X (u \- uT) <= C_reliable V 0 * estimate f uT T predT) /\
  (forall cfl T' uT', cfl_condition V cfl T' -> bisections T T' -> crank_nicolson f u0 T' uT' ->
     norm_X (uT' \- uT) <= C_reliable V cfl * estimate f uT T (T \minus T')).
Proof.
move=> source /[dup] scheme [trial _ _]; split=> [u | cfl T' uT' small fine /[dup] scheme' [trial' _ _]].
  exact: reliable.
exact: discretely_reliable scheme scheme'.
Qed.

(* The paper does not need this converse. *)
Theorem lemma_26_efficiency f (u0 : V) uT u : piecewise_affine T f -> crank_nicolson f u0 T uT ->
  solves_exactly f u0 T u -> estimate f uT T predT ^+ 2 <= 12 * (1 + beta ^+ 2) * norm_X (u \- uT) ^+ 2.
Proof. by move=> source /[dup] scheme [trial _ _]; exact: efficient. Qed.

(** * Lemma 27: reduction and stability. The two functions need not solve the scheme. *)

Theorem lemma_27 f T' uT uT' :
  piecewise_affine T f -> bisections T T' -> trial_function T uT -> trial_function T' uT' ->
  let change := Num.sqrt 12 * beta * norm_L2 (uT' \- uT) in
  estimate f uT' T' (T' \minus T) <= estimate f uT T (T \minus T') / 2 + change /\
  forall S : pred interval, (forall I, S I -> (I \in T) && (I \in T')) ->
    `|estimate f uT' T' S - estimate f uT T S| <= change.
Proof. by move=> source fine trial trial'; split; [exact: estimator_reduces | exact: estimator_stable]. Qed.

(* The reduction in its printed form, for any q > 1/4. *)
Theorem lemma_27_squared f T' uT uT' delta :
  piecewise_affine T f -> bisections T T' -> trial_function T uT -> trial_function T' uT' -> 0 < delta ->
  estimate f uT' T' (T' \minus T) ^+ 2 <= (1 + delta) / 4 * estimate f uT T (T \minus T') ^+ 2
    + 12 * beta ^+ 2 * (1 + 1 / delta) * norm_L2 (uT' \- uT) ^+ 2.
Proof. by move=> source fine trial trial'; exact: estimator_reduces_squared. Qed.

End Lemmas.

(** * Theorem 28 *)

Theorem theta_star_in_time V cfl :
  theta_star (time_constants V cfl) = 1 / (1 + (operator_bound V / coercivity V) ^+ 2 * amplification V cfl).
Proof.
rewrite /theta_star /= exprMn C_reliable_sqr (sqr_sqrtr (ler0n _ 12)); congr (1 / (1 + _)).
by have := coercivity_gt0 V; rfield.
Qed.

Section Optimality.
Variables (V : evolution) (T0 : seq interval) (f : R -> V) (u0 : V) (cfl : R).
Hypothesis part0 : partition 0 (t_end V) T0.
Hypothesis source : piecewise_affine T0 f.
Hypothesis small_steps : cfl_condition V cfl T0.

(* So the hypothesis on u below only gives the discrete solutions a name. *)
Theorem crank_nicolson_solvable :
  exists u : seq interval -> R -> V, forall T, bisections T0 T -> crank_nicolson f u0 T (u T).
Proof.
exists (fun T => FunctionSpace.the (fun=> 0) (crank_nicolson f u0 T)) => T fine.
exact (FunctionSpace.theP _ (scheme_solvable part0 u0 source small_steps fine)).
Qed.

Variable u : seq interval -> R -> V.
Hypothesis scheme : forall T, bisections T0 T -> crank_nicolson f u0 T (u T).
Local Notation meshes := (interval_meshes part0).
Local Notation eta := (fun T => indicator f (u T)).
Local Notation c := (time_constants V cfl).

(* Lemmas 26 and 27 in the words of Theorem 3. *)
Lemma time_axioms : axioms meshes eta (solution_distance (fun T => embed part0 T (u T))) c.
Proof.
have beta0 := operator_bound_gt0 V.
have stab0 : 0 < Num.sqrt 12 * operator_bound V by rewrite mulr_gt0 // sqrtr_gt0 ltr0n.
have setting T T' : bisections T0 T -> bisections T T' ->
    [/\ partition 0 (t_end V) T, piecewise_affine T f, trial_function T (u T), trial_function T' (u T') &
        solution_distance (fun T => embed part0 T (u T)) T T' = norm_X (u T' \- u T)].
  move=> coarse /(bisections_trans coarse) fine.
  have [trial _ _] := scheme coarse; have [trial' _ _] := scheme fine.
  by split=> //; [exact: partition_bisections part0 | exact: source_refines source | exact: embed_distance].
split=> //; rewrite ?ler01 ?sqrtr_ge0 //.
- by rewrite mulr_ge0 ?sqr_ge0 ?ler0n.
- by apply/andP; split; rewrite /=; lra.
- move=> T T' S coarse fine shared; have [part affine trial trial' ->] := setting T T' coarse fine.
  have [_ /(_ S shared) stable] := lemma_27 part affine fine trial trial'.
  exact: le_mul_trans stable (ltW stab0) (norm_L2_le_norm_X part fine trial trial').
- move=> T T' coarse fine; have [part affine trial trial' ->] := setting T T' coarse fine.
  apply: le_trans (lemma_27_squared part affine fine trial trial' ltr01) _.
  have := sqr_le (sqrtr_ge0 _) (norm_L2_le_norm_X part fine trial trial').
  move/(ler_wpmul2l (sqr_ge0 (operator_bound V))); rewrite -/(norm_L2 _) /=.
  by rewrite -[estimator_on _ _ _]/(estimate f (u T) T (T \minus T')); lra.
move=> T T' coarse fine; have [part affine _ _ ->] := setting T T' coarse fine.
have finer := bisections_trans coarse fine; have small := cfl_refines part0 finer small_steps.
exists (T \minus T'); split=> //; first by rewrite mul1r.
rewrite -exprMn; apply: sqr_le (sqrtr_ge0 _) _.
exact: (lemma_26 part affine (scheme coarse)).2 small fine (scheme finer).
Qed.

(* If some bisections of T0 reach the rate s, then the partitions T l of Algorithm 1 do. *)
Theorem theorem_28 (theta s C_best : R) T M :
  0 < theta < theta_star c -> 0 < s ->
  algorithm_1 meshes eta theta T M -> approximable meshes eta s C_best ->
  forall l, estimate f (u (T l)) (T l) predT * (size (T l))%:R `^ s
    <= C_opt meshes c (C_time V) (gamma_time V cfl) theta s * C_best.
Proof.
have ordered : 0 < gamma_time V cfl <= C_time V by rewrite gamma_time_gt0 gamma_le_C_time.
exact (theorem_3 ordered (time_stepping_stable part0 source small_steps scheme) time_axioms).
Qed.

End Optimality.
