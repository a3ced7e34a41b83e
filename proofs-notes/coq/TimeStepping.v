(* Crank-Nicolson as an instance of the abstract setting of section 2.

     trial_space    X: the continuous functions that are piecewise affine on some refinement of T0
     test_space     Y: the pairs (v, phi). A step function has no other use for its value at t_end, so the
                    pair is stored as one function with v(t_end) = phi
     curve x        the member x of either space as a function of time
     XT T, YT T     the subspaces of one partition
     embed T u      the trial function u as a member of X *)
From InfSup Require Import Prelude Definitions Bases Remarks Hilbert Adaptivity Intervals FunctionSpace.
From InfSup Require Import Integral Curves Parabolic Gelfand SpaceTime CrankNicolson TimeEstimator Splines.

Lemma last_interval (a b : R) T : partition a b T -> a < b -> exists2 I, I \in T & I.2 = b.
Proof.
elim: T a => [a -> | I T IH a [_ _ rest] _]; first by rewrite ltxx.
move: (partition_le rest); rewrite le_eqVlt => /predU1P[stop | /(IH _ rest)[J JT stop]].
  by exists I; rewrite ?mem_head.
by exists J; rewrite // inE JT orbT.
Qed.

(* Linearity may be checked on other expressions for the three values. *)
Lemma linear_by (c r s t r' s' t' : R) : r = r' -> s = s' -> t = t' -> r' = c * s' + t' -> r = c * s + t.
Proof. by move=> -> -> ->. Qed.

Section TimeStepping.
Variables (V : evolution) (T0 : seq interval).
Hypothesis part0 : partition 0 (t_end V) T0.
Implicit Types (T : seq interval) (I : interval) (u w : R -> V).
Local Notation b := (t_end V).
Local Notation time := (0, t_end V).
Local Notation splines_of joined := (splines V joined part0).
Local Notation on joined T x := (spline b joined T (curve x)).
Let part T (fine : bisections T0 T) := partition_bisections fine part0.

Lemma spline_step T u : bisections T0 T -> spline b false T u -> step_function T u.
Proof.
move=> fine [constant _] I IT t tI; have mid := inside_midpoint (partition_proper (part fine) IT).
have left_end s : inside I s -> u s = u I.1 by move=> /andP[/ltW lo hi]; apply: (constant I IT); rewrite lo.
by rewrite left_end // (left_end _ mid).
Qed.

Lemma spline_mean T u I : bisections T0 T -> spline b false T u -> I \in T -> mean I u = u I.1.
Proof.
move=> fine [constant _] IT; have [/ltW lo hi] := midpoint_inside (partition_proper (part fine) IT).
by apply: (constant I IT); rewrite lo.
Qed.

Lemma on_combination joined T c (x y : splines_of joined) :
  on joined T x -> on joined T y -> on joined T (c *: x + y).
Proof. by move=> sx sy; rewrite curve_combination; exact: spline_linear. Qed.

Lemma common_partition j1 j2 j3 (x : splines_of j1) (y : splines_of j2) (z : splines_of j3) :
  exists T, [/\ bisections T0 T, on j1 T x, on j2 T y & on j3 T z].
Proof.
have [T1 fine1 sx] := curveP x.
have [T2 [fine2 finer2 sy]] := finer_spline part0 fine1 (curveP y).
have [T3 [fine3 finer3 sz]] := finer_spline part0 fine2 (curveP z).
have sx' := spline_refines part0 fine1 (bisections_trans finer2 finer3) sx.
have sy' := spline_refines part0 fine2 finer3 sy.
by exists T3; exact (And4 fine3 sx' sy' sz).
Qed.

Lemma zero_at_nodes joined T (x : splines_of joined) : bisections T0 T -> on joined T x ->
  curve x b = 0 -> (forall I, I \in T -> curve x I.1 = 0) -> x = 0.
Proof.
move=> fine [px outside] at_end at_starts; apply: member_eq => t.
have [t_in | /outside //] := boolP (within time t).
apply: (determined_by_nodes part0 fine px (spline0 V b joined T).1 _ t_in).
by move=> s /predU1P[-> // | /mapP[I /at_starts + ->]].
Qed.

(** * The two inner product spaces *)

Definition product_X (x y : splines_of true) : R := \int_(t in time)
  (inner (curve x t) (curve y t) + inner (riesz (derivative (curve x) t)) (riesz (derivative (curve y) t))).

Lemma product_X_sym x y : product_X x y = product_X y x.
Proof. by apply: eq_integral => t _; congr (_ + _); exact: inner_sym. Qed.

Lemma product_X_linear c x y z : product_X (c *: x + y) z = c * product_X x z + product_X y z.
Proof.
have [T [fine sx sy sz]] := common_partition x y z; have sxy := on_combination c sx sy.
have as_sum u (su : spline b true T u) := integralE (inner_of_trials (part fine) su.1 sz.1).
refine (linear_by (as_sum _ sxy) (as_sum _ sx) (as_sum _ sy) _).
rewrite curve_combination mulr_sumr -big_split.
apply: eq_bigr => I _; rewrite slope_linear riesz_linear !inner_linear /=.
by rring.
Qed.

Lemma product_X_definite x : x != 0 -> 0 < product_X x x.
Proof.
apply: contraNT; rewrite -leNgt; have [T fine sx] := curveP x.
rewrite /product_X (integralE (inner_of_trials (part fine) sx.1 sx.1)) => sum_le0.
have vanishes I t : I \in T -> within I t -> curve x t = 0.
  move=> IT tI; have proper := partition_proper (part fine) IT.
  have : width I * (norm (mean I (curve x)) ^+ 2 + width I ^+ 2 / 12 * norm (slope I (curve x)) ^+ 2
      + norm (riesz (slope I (curve x))) ^+ 2) <= 0.
    rewrite !norm_sqr; apply: terms_le0 sum_le0 IT => J /(partition_proper (part fine))/width_gt0/ltW w0.
    by rewrite -!norm_sqr mulr_ge0 // !addr_ge0 ?sqr_ge0 // mulr_ge0 ?divr_ge0 ?sqr_ge0 ?ler0n.
  rewrite (pmulr_rle0 _ (width_gt0 proper)).
  rewrite (affine_slope proper (sx.1 I IT) (inside_within (inside_midpoint proper)) tI).
  move: (mean I (curve x)) (slope I (curve x)) => m d small.
  have := sqr_ge0 (norm m); have := sqr_ge0 (width I * norm d); have := sqr_ge0 (norm (riesz d)) => *.
  have -> : m = 0 by apply/norm_le0/le_of_sqr => //; lra.
  have -> : d = 0 by apply/riesz_le0/le_of_sqr => //; lra.
  by rewrite scaler0 addr0.
have ordered I (IT : I \in T) := ltW (partition_proper (part fine) IT).
apply/eqP/(zero_at_nodes fine sx) => [|I IT]; last by rewrite (vanishes I) // /within lexx ordered.
have [I IT stop] := last_interval (part fine) (t_end_gt0 V).
by apply: (vanishes I) => //; rewrite /within -stop lexx ordered.
Qed.

Definition trial_space := InnerSpace product_X_sym product_X_linear product_X_definite.

Definition product_Y (x y : splines_of false) : R :=
  \int_(t in time) inner (curve x t) (curve y t) + pairing (curve x b) (curve y b).

Lemma product_Y_sym x y : product_Y x y = product_Y y x.
Proof. by rewrite /product_Y pairing_sym; congr (_ + _); apply: eq_integral => t _; exact: inner_sym. Qed.

Lemma product_Y_linear c x y z : product_Y (c *: x + y) z = c * product_Y x z + product_Y y z.
Proof.
have [T [fine sx sy sz]] := common_partition x y z; have sxy := on_combination c sx sy.
have as_sum u su := congr1 (+%R^~ (pairing (u b) (curve z b)))
  (inner_of_steps (part fine) (@spline_step T u fine su) (spline_step fine sz)).
refine (linear_by (as_sum _ sxy) (as_sum _ sx) (as_sum _ sy) _).
rewrite curve_combination !(pairing_sym _ (curve z b)) pairing_linear.
rewrite mulrDr addrACA mulr_sumr -big_split; congr (_ + _).
by apply: eq_bigr => I _; rewrite inner_linear /=; rring.
Qed.

Lemma product_Y_definite y : y != 0 -> 0 < product_Y y y.
Proof.
apply: contraNT; rewrite -leNgt; have [T fine sy] := curveP y; have step := spline_step fine sy.
have positive I (IT : I \in T) := width_gt0 (partition_proper (part fine) IT).
rewrite /product_Y (inner_of_steps (part fine) step step); under eq_bigr do rewrite -norm_sqr.
have := weighted_squares_ge0 (part fine) (fun I => mean I (curve y)); have := pairing_ge0 (curve y b) => *.
apply/eqP/(zero_at_nodes fine sy) => [|I IT]; first by apply: pairing_le0; lra.
rewrite -(spline_mean fine sy IT); apply/norm_le0/le_of_sqr => //.
rewrite expr0n -(pmulr_rle0 _ (positive I IT)).
apply: (terms_le0 (s := fun I => width I * norm (mean I (curve y)) ^+ 2) _ _ IT); last lra.
by move=> J /positive/ltW w0; rewrite mulr_ge0 ?sqr_ge0.
Qed.

Definition test_space := InnerSpace product_Y_sym product_Y_linear product_Y_definite.

Lemma trial_norm (x : trial_space) : norm x = norm_X (curve x).
Proof. by congr Num.sqrt; apply: eq_integral => t _; rewrite dual_normE !norm_sqr. Qed.

Lemma test_norm (y : test_space) : norm y = norm_Y (curve y) (curve y b).
Proof. by congr (Num.sqrt (_ + _)); apply: eq_integral => t _; rewrite norm_sqr. Qed.

Definition XT T (x : trial_space) := on true T x.
Definition YT T (y : test_space) := on false T y.

Lemma equal_dimensions_in_time T : bisections T0 T -> exists d, subspace (XT T) d /\ subspace (YT T) d.
Proof.
move=> fine; have [n [e [orthonormal_e expansion]]] := orthonormal_basis (space_finite V).
by eexists; split; exact: (spline_dimension fine _ _ _ orthonormal_e expansion).
Qed.

(** * The bilinear form *)

Definition time_form (x : trial_space) (y : test_space) : R :=
  space_time_form (curve x) (curve y) (curve y b).

Lemma time_form_trial y : linear_form (fun x => time_form x y).
Proof.
move=> c x x'; have [T [fine sx sx' /(spline_step fine) step]] := @common_partition true true false x x' y.
have as_sum u (su : spline b true T u) := form_as_sum (part fine) (curve y b) su.1 step.
refine (linear_by (as_sum _ (on_combination c sx sx')) (as_sum _ sx) (as_sum _ sx') _).
rewrite curve_combination !(pairing_sym _ (curve y b)) pairing_linear.
rewrite mulrDr addrACA mulr_sumr -big_split; congr (_ + _).
apply: eq_bigr => I _; rewrite /mean_defect slope_linear operator_linear addrACA -scalerDr.
by rewrite !(pairing_sym _ (mean I (curve y))) pairing_linear /=; rring.
Qed.

(* Both the form and the load are of this shape. *)
Lemma sum_linear_in_test T (m : interval -> V) (m0 : V) c (y y' : test_space) :
  let tested (y : test_space) :=
    \sum_(I <- T) width I * pairing (m I) (mean I (curve y)) + pairing m0 (curve y b) in
  tested (c *: y + y') = c * tested y + tested y'.
Proof.
cbv beta zeta; rewrite curve_combination pairing_linear mulrDr addrACA mulr_sumr -big_split; congr (_ + _).
by apply: eq_bigr => I _; rewrite pairing_linear /=; rring.
Qed.

Lemma time_form_test x : linear_form (time_form x).
Proof.
move=> c y y'; have [T [fine sx sy sy']] := @common_partition true false false x y y'.
have as_sum z (sz : YT T z) := form_as_sum (part fine) (curve z b) sx.1 (spline_step fine sz).
refine (linear_by (as_sum _ (on_combination c sy sy')) (as_sum _ sy) (as_sum _ sy') _).
exact: sum_linear_in_test.
Qed.

Lemma time_form_bounded x y : `|time_form x y| <= C_time V * norm x * norm y.
Proof.
have [T [fine sx /(spline_step fine) step _]] := @common_partition true false false x y y.
rewrite trial_norm test_norm.
by exact: (form_bounded (part fine) _ (trial_smooth sx.1) (step_continuous step)).
Qed.

Lemma test_function_exists T (z : interval -> V) phi : bisections T0 T ->
  exists y, [/\ YT T y, curve y b = phi & forall I, I \in T -> mean I (curve y) = z I].
Proof.
move=> fine; pose values t := if t == b then phi else z (interval_at T t).
have [y [sy at_nodes]] := interpolation false part0 fine values.
exists y; split=> // [|I IT]; first by rewrite at_nodes ?mem_head // /values eqxx.
have [_ proper stop] := partition_member (part fine) IT.
rewrite (spline_mean fine sy IT) at_nodes ?left_node // /values (lt_eqF (lt_le_trans proper stop)).
by rewrite (interval_atE (part fine) IT) ?lexx.
Qed.

Lemma time_form_inf_sup cfl T x g : cfl_condition V cfl T0 -> bisections T0 T ->
  XT T x -> x != 0 -> g < gamma_time V cfl -> exists2 y, YT T y & g * norm x * norm y < time_form x y.
Proof.
move=> small fine sx /norm_gt0 x0 g_lt.
have [y [sy start means]] := test_function_exists (fun I => riesz (mean_defect I (curve x))) (curve x 0) fine.
have [] := discrete_inf_sup (part fine) (cfl_refines part0 fine small) sx.1 (spline_step fine sy) means.
rewrite -start -test_norm -trial_norm => attained below; exists y; rewrite // /time_form attained.
have y0 : 0 < norm y := lt_le_trans (mulr_gt0 (gamma_time_gt0 V cfl) x0) below.
by rewrite expr2 ltr_pmul2r //; apply: lt_le_trans below; rewrite ltr_pmul2r.
Qed.

(** * The discrete solutions *)

Variables (f : R -> V) (u0 : V) (cfl : R).
Hypotheses (source : piecewise_affine T0 f) (small : cfl_condition V cfl T0).

Definition time_load (y : test_space) : R := load f u0 (curve y) (curve y b).

Lemma time_load_linear : linear_form time_load.
Proof.
move=> c y y'; have [T [fine sy sy' _]] := @common_partition false false false y y' y.
have as_sum z (sz : YT T z) :=
  load_as_sum (part fine) u0 (curve z b) (source_refines part0 fine source) (spline_step fine sz).
refine (linear_by (as_sum _ (on_combination c sy sy')) (as_sum _ sy) (as_sum _ sy') _).
exact: sum_linear_in_test.
Qed.

Lemma scheme_solvable T : bisections T0 T -> exists u, crank_nicolson f u0 T u.
Proof.
move=> fine; have [d [dimX dimY]] := equal_dimensions_in_time fine.
have source' := source_refines part0 fine source.
have [x sx zero | x sx solves] :=
  square_system_solvable dimX dimY time_form_trial time_form_test time_load_linear.
  apply/eqP/contraT => x0; have [y /zero->] := time_form_inf_sup small fine sx x0 (gamma_time_gt0 V cfl).
  by rewrite !mul0r ltxx.
exists (curve x); apply/(scheme_is_galerkin (part fine) u0 source' sx.1) => v phi step.
have [y [sy start means]] := test_function_exists (fun I => mean I v) phi fine.
have same_sum (m : interval -> V) : \sum_(I <- T) width I * pairing (m I) (mean I (curve y))
    = \sum_(I <- T) width I * pairing (m I) (mean I v) by apply: eq_big_seq => I /means->.
have := solves y sy; have step' := spline_step fine sy.
rewrite /time_form /time_load start !(form_as_sum (part fine) _ sx.1) //.
by rewrite !(load_as_sum (part fine)) // !same_sum.
Qed.

Definition embed T u : trial_space :=
  the 0 (fun x : trial_space => XT T x /\ forall t, within time t -> curve x t = u t).

Lemma embedP T u : bisections T0 T -> trial_function T u ->
  XT T (embed T u) /\ forall t, within time t -> curve (embed T u) t = u t.
Proof.
move=> fine trial; have [x [sx at_nodes]] := interpolation true part0 fine u.
apply: (theP _ (P := fun x : trial_space => XT T x /\ forall t, within time t -> curve x t = u t)).
by exists x; split=> // t; exact: (determined_by_nodes part0 fine sx.1).
Qed.

Lemma same_in_time u w t : (forall t, within time t -> u t = w t) -> inside time t ->
  u t = w t /\ derivative u t = derivative w t.
Proof. by move=> same t_in; split; [|apply: derivative_local t_in _ => s]; auto using inside_within. Qed.

Lemma embed_distance T T' u u' :
  bisections T0 T -> bisections T0 T' -> trial_function T u -> trial_function T' u' ->
  norm (embed T' u' - embed T u) = norm_X (u' \- u).
Proof.
move=> fine fine' /(embedP fine)[_ same] /(embedP fine')[_ same']; rewrite trial_norm.
have difference t : within time t -> curve (embed T' u' - embed T u) t = (u' \- u) t.
  by move=> t_in; rewrite curveB same ?same'.
by congr Num.sqrt; apply: eq_integral => t /(same_in_time difference)[-> ->].
Qed.

Lemma embed_solves T u y : bisections T0 T -> crank_nicolson f u0 T u -> YT T y ->
  time_form (embed T u) y = time_load y.
Proof.
move=> fine /[dup] scheme [trial _ _] /(spline_step fine) step; have [_ same] := embedP fine trial.
have galerkin := (scheme_is_galerkin (part fine) u0 (source_refines part0 fine source) trial).1 scheme.
rewrite /time_load -galerkin // /time_form /space_time_form same; last by rewrite /within lexx ltW ?t_end_gt0.
by congr (_ + _); apply: eq_integral => t /(same_in_time same)[-> ->].
Qed.

(* Lemmas 23 and 24 in the words of Theorem 3. *)
Theorem time_stepping_stable (u : seq interval -> R -> V) :
  (forall T, bisections T0 T -> crank_nicolson f u0 T (u T)) ->
  stable_method (interval_meshes part0) (C_time V) (gamma_time V cfl) time_form time_load XT YT
    (fun T => embed T (u T)).
Proof.
move=> scheme; split.
- by move=> c x x' y; exact: time_form_trial.
- by move=> c x y y'; exact: time_form_test.
- exact: time_form_bounded.
- exact: equal_dimensions_in_time.
- by move=> T T' x; exact: spline_refines.
- by move=> T T' y; exact: spline_refines.
- by move=> T x g; exact: time_form_inf_sup.
- by move=> T fine; have [/(embedP fine)[]] := scheme T fine.
- by move=> T y fine; exact: embed_solves fine (scheme T fine).
Qed.

End TimeStepping.
