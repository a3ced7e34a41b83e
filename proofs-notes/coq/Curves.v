(* Functions of time with values in an inner product space of finite dimension. Continuity and derivatives are
   taken component by component.

     linear_map L          L (c x + y) = c L x + L y
     has_derivative u t d  u'(t) = d
     derivative u t        u'(t), where it exists
     curve_on I u          inside I, u agrees with a continuous function
     smooth_on I u         on the closed interval I, u agrees with a continuously differentiable function
     affine D u            u is an affine function on the set D
     slope I u             the difference quotient of u over I
     line I u m d          u t = m + (t - midpoint I) d inside I *)
From InfSup Require Import Prelude Definitions Bases Remarks Hilbert Intervals FunctionSpace Integral.
Implicit Types (I : interval) (t : R).

Definition finite_dimensional (V : inner_space) := exists n, subspace (fun _ : V => True) n.
Definition linear_map (V : lmodType R) (L : V -> V) := forall c x y, L (c *: x + y) = c *: L x + L y.

Section Notions.
Variable V : inner_space.
Implicit Types (u w : R -> V) (d m v : V).

Definition has_derivative u t d := forall v, has_slope (fun s => inner (u s) v) t (inner d v).
Definition derivative u t : V := the 0 (has_derivative u t).
Definition continuous_curve u := forall v, continuous (fun t => inner (u t) v).
Definition curve_on I u := exists2 w, continuous_curve w & forall t, inside I t -> u t = w t.
Definition smooth_on I u := exists w w',
  [/\ forall t, has_derivative w t (w' t), continuous_curve w' & forall t, within I t -> u t = w t].

Definition affine (D : pred R) u := exists d m, forall t, D t -> u t = t *: d + m.
Definition slope I u : V := (width I)^-1 *: (u I.2 - u I.1).
Definition line I u m d := forall t, inside I t -> u t = (t - midpoint I) *: d + m.

End Notions.

Section LinearMap.
Variables (V : lmodType R) (L : V -> V).
Hypothesis linear_L : linear_map L.

Lemma mapD x y : L (x + y) = L x + L y. Proof. by rewrite -{1}[x]scale1r linear_L scale1r. Qed.
Lemma map0 : L 0 = 0. Proof. by apply: (addrI (L 0)); rewrite -mapD !addr0. Qed.
Lemma mapZ c x : L (c *: x) = c *: L x. Proof. by rewrite -[c *: x]addr0 linear_L map0 addr0. Qed.
Lemma mapN x : L (- x) = - L x. Proof. by rewrite -scaleN1r mapZ scaleN1r. Qed.
Lemma mapB x y : L (x - y) = L x - L y. Proof. by rewrite mapD mapN. Qed.

End LinearMap.

(* Proves an identity between linear combinations of vectors. *)
Ltac vector_ring := apply: eq_by_inner => ?; expand_inner; rring.

Section Curves.
Variable V : inner_space.
Implicit Types (u w x y : R -> V) (d m v : V).

(** * Derivatives *)

Lemma derivativeE u t d : has_derivative u t d -> derivative u t = d.
Proof.
move=> slope; have chosen : has_derivative u t (derivative u t) by apply: theP; exists d.
by apply: eq_by_inner => v; exact: slope_unique (chosen v) (slope v).
Qed.

Lemma derivative_local I u w t :
  inside I t -> (forall s, inside I s -> u s = w s) -> derivative u t = derivative w t.
Proof.
move=> tI same; apply: the_ext => d.
by split=> slope v; apply: slope_local tI _ (slope v) => s /same->.
Qed.

Lemma has_derivative_affine d m t : has_derivative (fun s => s *: d + m) t d.
Proof.
move=> v.
by apply: slope_ext (slope_affine _ (inner m v) t) _ (erefl _) => s; rewrite inner_linear.
Qed.

Lemma has_derivativeB u w t d d' :
  has_derivative u t d -> has_derivative w t d' -> has_derivative (fun s => u s - w s) t (d - d').
Proof.
move=> du dw v; apply: slope_ext (slopeD (du v) (dw (- v))) _ _ => [s|]; by expand_inner.
Qed.

Lemma smooth_derivative I u w (w' : R -> V) t : (forall t, has_derivative w t (w' t)) ->
  (forall t, within I t -> u t = w t) -> inside I t -> derivative u t = w' t.
Proof.
move=> dw same tI; rewrite -(derivativeE (dw t)).
by apply: derivative_local tI _ => s /inside_within/same.
Qed.

Lemma smooth_continuous I u : smooth_on I u -> curve_on I u /\ curve_on I (derivative u).
Proof.
move=> [w [w' [dw cont same]]]; split; last by exists w' => // t; exact: smooth_derivative dw same.
by exists w => [v | t /inside_within/same //]; exact: slope_continuous (fun t => dw t v).
Qed.

Lemma smoothB I u w : smooth_on I u -> smooth_on I w ->
  smooth_on I (fun t => u t - w t) /\
  forall t, inside I t -> derivative (fun t => u t - w t) t = derivative u t - derivative w t.
Proof.
move=> [x [x' [dx cx ux]]] [y [y' [dy cy wy]]]; have dxy t := has_derivativeB (dx t) (dy t).
have same t : within I t -> u t - w t = x t - y t by move=> tI; rewrite ux ?wy.
split=> [|t tI].
  exists (fun t => x t - y t), (fun t => x' t - y' t); split=> // v.
  by apply: continuous_ext (continuousD (cx v) (cy (- v))) _ => t; expand_inner.
by rewrite (smooth_derivative dxy same tI) (smooth_derivative dx ux tI) (smooth_derivative dy wy tI).
Qed.

Lemma smooth_subset I I' u : subpred (within I') (within I) -> smooth_on I u -> smooth_on I' u.
Proof. by move=> sub [w [w' [dw cont same]]]; exists w, w'; split=> // t /sub/same. Qed.

Lemma curve_onD I x y : curve_on I x -> curve_on I y -> curve_on I (fun t => x t + y t).
Proof.
move=> [x' cx xE] [y' cy yE]; exists (fun t => x' t + y' t) => [v | t tI]; last by rewrite xE ?yE.
by apply: continuous_ext (continuousD (cx v) (cy v)) _ => t; rewrite innerDl.
Qed.

(** * Affine functions *)

Lemma affine_subset (D D' : pred R) u : subpred D' D -> affine D u -> affine D' u.
Proof. by move=> sub [d [m uE]]; exists d, m => t /sub/uE. Qed.

Lemma affine_linear D c u w : affine D u -> affine D w -> affine D (fun t => c *: u t + w t).
Proof.
move=> [d [m uE]] [d' [m' wE]]; exists (c *: d + d'), (c *: m + m') => t Dt.
by rewrite uE // wE //; vector_ring.
Qed.

Lemma affineB D u w : affine D u -> affine D w -> affine D (fun t => u t - w t).
Proof.
move=> Du /(affine_linear (-1))/(_ Du)[d [m E]].
by exists d, m => t /E <-; rewrite scaleN1r addrC.
Qed.

Lemma affine_smooth I u : affine (within I) u -> smooth_on I u.
Proof.
move=> [d [m uE]]; exists (fun t => t *: d + m), (fun=> d).
by split=> // [t | v]; [exact: has_derivative_affine | exact: continuous_const].
Qed.

Lemma affine_slope I u s t : I.1 < I.2 -> affine (within I) u -> within I s -> within I t ->
  u t = (t - s) *: slope I u + u s.
Proof.
move=> proper [d [m uE]] sI tI; have ordered := ltW proper.
rewrite /slope /width !uE // /within ?lexx ?ordered //.
by apply: eq_by_inner => v; expand_inner; rfield.
Qed.

Lemma slope_linear I c u w : slope I (fun t => c *: u t + w t) = c *: slope I u + slope I w.
Proof. by rewrite /slope; move: (_^-1) => r; vector_ring. Qed.

Lemma slopeB I u w : slope I (fun t => u t - w t) = slope I u - slope I w.
Proof. by rewrite /slope; move: (_^-1) => r; vector_ring. Qed.

Lemma line_derivative I u m d t : line I u m d -> inside I t -> derivative u t = d.
Proof.
move=> uE tI; rewrite -(derivativeE (has_derivative_affine d (m - midpoint I *: d) t)).
by apply: derivative_local tI _ => s /uE->; vector_ring.
Qed.

Lemma line_of_closed I u : I.1 < I.2 -> affine (within I) u -> line I u (u (midpoint I)) (slope I u).
Proof.
move=> proper Iu t /inside_within.
exact: affine_slope proper Iu (inside_within (inside_midpoint proper)).
Qed.

Lemma line_of_open I u :
  I.1 < I.2 -> affine (inside I) u -> line I u (u (midpoint I)) (derivative u (midpoint I)).
Proof.
move=> /inside_midpoint mid [d [m uE]].
suff Iu : line I u (u (midpoint I)) d by rewrite (line_derivative Iu mid).
by move=> t tI; rewrite !uE //; vector_ring.
Qed.

Lemma line_const I u m : (forall t, inside I t -> u t = m) -> line I u m 0.
Proof. by move=> uE t /uE->; rewrite scaler0 add0r. Qed.

Lemma line_map I L u m d : linear_map L -> line I u m d -> line I (fun t => L (u t)) (L m) (L d).
Proof. by move=> linear_L uE t /uE->. Qed.

Lemma line_continuous I u m d : line I u m d -> curve_on I u.
Proof.
exists (fun t => (t - midpoint I) *: d + m) => // v.
apply: continuous_ext (continuous_affine (inner d v) (inner m v - midpoint I * inner d v)) _ => t.
by expand_inner; rring.
Qed.

Lemma integral_of_lines I x y m d m' d' : I.1 < I.2 -> line I x m d -> line I y m' d' ->
  has_integral (fun t => inner (x t) (y t)) I (width I * (inner m m' + width I ^+ 2 / 12 * inner d d')).
Proof.
move=> /ltW ordered xE yE; apply: (has_integral_quadratic (c1 := inner m d' + inner d m') ordered) => t tI.
by rewrite xE // yE //; expand_inner; rring.
Qed.

Lemma integral_of_square I x m d : I.1 < I.2 -> line I x m d ->
  has_integral (fun t => norm (x t) ^+ 2) I (width I * (norm m ^+ 2 + width I ^+ 2 / 12 * norm d ^+ 2)).
Proof.
move=> proper xE; rewrite !norm_sqr.
by apply: has_integral_ext (integral_of_lines proper xE xE) _ => t _; rewrite norm_sqr.
Qed.

(** * What needs a finite dimension *)

Hypothesis finite : finite_dimensional V.

Lemma orthonormal_basis : exists n e, orthonormal e n /\ forall v, v = \sum_(i < n) inner v (e i) *: e i.
Proof.
have [n dimension] := finite.
have [//|//|e [_ on spans]] := @gram_schmidt _ _ _ (fun=> 0) 0 dimension.
exists n, e; split=> // v; have [c vE] := (spans v).1 Logic.I.
by rewrite {1}vE; apply: eq_bigr => i _; rewrite vE (coefficient (fun i => c i)).
Qed.

Lemma riesz_representation f : linear_form f -> exists r : V, forall v, f v = inner r v.
Proof.
move=> linear_f; have [n [e [_ expansion]]] := orthonormal_basis.
exists (\sum_(i < n) f (e i) *: e i) => v.
rewrite {1}[v]expansion (form_sum linear_f) (form_sum (inner_form v)).
by apply: eq_bigr => i _; rewrite mulrC inner_sym.
Qed.

Lemma parseval : exists n (e : nat -> V), forall v m, inner v m = \sum_(i < n) inner v (e i) * inner m (e i).
Proof.
have [n [e [_ expansion]]] := orthonormal_basis; exists n, e => v m.
by rewrite {1}[v]expansion (form_sum (inner_form m)); apply: eq_bigr => i _; rewrite (inner_sym m).
Qed.

Lemma adjoint_exists L v : linear_map L -> exists r : V, forall m, inner (L m) v = inner m r.
Proof.
move=> linear_L; have [|r rE] := @riesz_representation (fun m => inner (L m) v).
  by move=> c m m'; rewrite linear_L inner_linear.
by exists r => m; rewrite rE inner_sym.
Qed.

Lemma continuous_map L x : linear_map L -> continuous_curve x -> continuous_curve (fun t => L (x t)).
Proof. by move=> linear_L cx v; have [r rE] := adjoint_exists v linear_L; exact: continuous_ext (cx r) _. Qed.

Lemma continuous_inner x y :
  continuous_curve x -> continuous_curve y -> continuous (fun t => inner (x t) (y t)).
Proof.
move=> cx cy; have [n [e innerE]] := parseval.
exact: continuous_ext (continuous_sum (fun i : 'I_n => continuousM (cx (e i)) (cy (e i)))) _.
Qed.

Lemma curve_on_map I L x : linear_map L -> curve_on I x -> curve_on I (fun t => L (x t)).
Proof. by move=> linear_L [w cw xE]; exists (fun t => L (w t)) => [|t /xE-> //]; exact: continuous_map. Qed.

Lemma continuous_on_inner I x y :
  curve_on I x -> curve_on I y -> continuous_on I (fun t => inner (x t) (y t)).
Proof.
move=> [x' cx xE] [y' cy yE]; exists (fun t => inner (x' t) (y' t)); first exact: continuous_inner.
by move=> t tI; rewrite xE ?yE.
Qed.

Lemma product_rule L x t d : linear_map L -> has_derivative x t d ->
  has_slope (fun s => inner (L (x s)) (x s)) t (inner (L d) (x t) + inner (L (x t)) d).
Proof.
move=> linear_L dx; have [n [e innerE]] := parseval.
have dLx : has_derivative (fun s => L (x s)) t (L d).
  by move=> v; have [r rE] := adjoint_exists v linear_L; exact: slope_ext (dx r) _ _.
apply: slope_ext (slope_sum (fun i : 'I_n => slopeM (dLx (e i)) (dx (e i)))) _ _ => //.
by rewrite big_split -!innerE.
Qed.

(* The derivative of (a t + b) (L u, u) for a symmetric L, integrated. *)
Lemma integration_by_parts I L u (a b : R) :
  I.1 <= I.2 -> linear_map L -> (forall v m, inner (L v) m = inner (L m) v) -> smooth_on I u ->
  let F t := (t * a + b) * inner (L (u t)) (u t) in
  has_integral (fun t => a * inner (L (u t)) (u t) + (t * a + b) * (2 * inner (L (derivative u t)) (u t)))
    I (F I.2 - F I.1).
Proof.
move=> ordered linear_L symmetric [w [w' [dw cw' same]]] F.
have cw : continuous_curve w by move=> v; exact: slope_continuous (fun t => dw t v).
pose p t := a * inner (L (w t)) (w t) + (t * a + b) * (2 * inner (L (w' t)) (w t)).
have dF t : has_slope (fun t => (t * a + b) * inner (L (w t)) (w t)) t (p t).
  apply: slope_ext (slopeM (slope_affine a b t) (product_rule linear_L (dw t))) _ _ => //.
  by rewrite /p (symmetric (w t) (w' t)); rring.
have cp : continuous p.
  have product c x (cx : continuous_curve x) :=
    continuousM (continuous_const c) (continuous_inner (continuous_map linear_L cx) cw).
  exact (continuousD (product a w cw) (continuousM (continuous_affine a b) (product 2 w' cw'))).
rewrite /F !same /within ?lexx ?ordered //.
apply: has_integral_ext (fundamental_theorem ordered dF cp) _ => t tI.
by rewrite (smooth_derivative dw same tI) same // inside_within.
Qed.

End Curves.
Global Opaque derivative.
