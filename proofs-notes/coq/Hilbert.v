(* Calculating in an inner product space, and square systems of linear equations.

     linear_form f    f (c x + y) = c f x + f y
     expand_inner     a tactic that multiplies out inner products *)
From InfSup Require Import Prelude Definitions Convergence Norms Bases Remarks.

Definition linear_form (V : lmodType R) (f : V -> R) := forall c x y, f (c *: x + y) = c * f x + f y.

#[global] Hint Extern 0 (is_true (0 <= norm _)) => exact: norm_ge0 : core.

(* A parabola that is nowhere negative has no positive discriminant. *)
Lemma discriminant (a p b : R) :
  0 <= a -> (forall t, 0 <= t ^+ 2 * a + 2 * t * p + b) -> p ^+ 2 <= a * b.
Proof.
rewrite le0r => /orP[/eqP-> | a_gt0] parabola.
  have [-> | p_neq0] := eqVneq p 0; first lra.
  have root : - (b + 1) / 2 / p * p = - (b + 1) / 2 by rewrite divfK.
  by have := parabola (- (b + 1) / 2 / p); lra.
have [t vertex] : exists t, p = - t * a by exists (- (p / a)); rewrite opprK divfK ?gt_eqF.
by have := parabola t; rewrite vertex; nra.
Qed.

Section InnerProduct.
Variable X : inner_space.
Implicit Types x y z : X.

Lemma inner_form y : linear_form (fun x => inner x y).
Proof. by move=> c x x'; exact: inner_linear. Qed.

Lemma inner0l y : inner 0 y = 0. Proof. exact: (form0 (inner_form y)). Qed.
Lemma innerZl c x y : inner (c *: x) y = c * inner x y. Proof. exact: (formZ (inner_form y)). Qed.
Lemma innerNl x y : inner (- x) y = - inner x y. Proof. by rewrite -scaleN1r innerZl mulN1r. Qed.
Lemma innerDl x y z : inner (x + y) z = inner x z + inner y z.
Proof. by rewrite -{1}[x]scale1r inner_linear mul1r. Qed.

Lemma inner0r x : inner x 0 = 0. Proof. by rewrite inner_sym inner0l. Qed.
Lemma innerZr c x y : inner x (c *: y) = c * inner x y. Proof. by rewrite !(inner_sym x) innerZl. Qed.
Lemma innerNr x y : inner x (- y) = - inner x y. Proof. by rewrite !(inner_sym x) innerNl. Qed.
Lemma innerDr x y z : inner x (y + z) = inner x y + inner x z.
Proof. by rewrite !(inner_sym x) innerDl. Qed.

Lemma inner_form_right x : linear_form (inner x).
Proof. by move=> c y y'; rewrite innerDr innerZr. Qed.

Lemma norm_le0 x : norm x <= 0 -> x = 0.
Proof. by apply: contraTeq => /norm_gt0; rewrite ltNge. Qed.

(* Vectors are equal if all their inner products are; this turns vector identities into scalar ones. *)
Lemma eq_by_inner x y : (forall z, inner x z = inner y z) -> x = y.
Proof.
move=> same; apply/subr0_eq/norm_le0.
by rewrite /norm innerDl innerNl same subrr sqrtr0.
Qed.

Lemma normZ c x : norm (c *: x) = `|c| * norm x.
Proof. by rewrite /norm innerZl innerZr mulrA -expr2 sqrtrM ?sqr_ge0 // sqrtr_sqr. Qed.

Lemma normN x : norm (- x) = norm x.
Proof. by rewrite -scaleN1r normZ normrN1 mul1r. Qed.

Lemma norm_sum_sqr x y : norm (x + y) ^+ 2 = norm x ^+ 2 + 2 * inner x y + norm y ^+ 2.
Proof. by rewrite -{1}[x]scale1r binomial; rring. Qed.

Lemma inner_le x y : inner x y <= norm x * norm y.
Proof.
apply: le_of_sqr; first exact: mulr_ge0.
rewrite exprMn; apply: discriminant (sqr_ge0 _) _ => t.
by rewrite -binomial sqr_ge0.
Qed.

Lemma norm_triangle x y : norm (x + y) <= norm x + norm y.
Proof.
apply: le_of_sqr; first exact: addr_ge0.
by rewrite norm_sum_sqr; have := inner_le x y; lra.
Qed.

End InnerProduct.

Ltac expand_inner := rewrite ?(innerDl, innerNl, innerZl, inner0l) ?(innerDr, innerNr, innerZr, inner0r).

(** * Subspaces *)

Lemma subspace_linear (X : inner_space) (S : X -> Prop) d c x y :
  subspace S d -> S x -> S y -> S (c *: x + y).
Proof. by move=> [w [_ spans]] /spans xw /spans yw; exact/spans/span_linear. Qed.

Lemma subspace_difference (X : inner_space) (S : X -> Prop) d x y : subspace S d -> S x -> S y -> S (x - y).
Proof. by move=> Sd Sx Sy; rewrite addrC -scaleN1r; exact: subspace_linear Sd Sy Sx. Qed.

(* As many equations as unknowns: if the homogeneous system has only the solution 0, every system has one. *)
Lemma square_system_solvable (X Y : inner_space) (S : X -> Prop) (T : Y -> Prop) d b (f : Y -> R) :
  subspace S d -> subspace T d ->
  (forall y, linear_form (fun x => b x y)) -> (forall x, linear_form (b x)) -> linear_form f ->
  (forall x, S x -> (forall y, T y -> b x y = 0) -> x = 0) ->
  exists2 x, S x & forall y, T y -> b x y = f y.
Proof.
move=> [e [free spansS]] [g [_ spansT]] trial test linear_f injective.
pose M := \matrix_(r < d, t < d) b (e t) (g r).
pose vec (z : 'cV[R]_d) := \sum_(t < d) entry z t *: e t.
have member z : S (vec z) by apply/spansS; exists (entry z).
have entries z (r : 'I_d) : b (vec z) (g r) = (M *m z) r ord0.
  by rewrite mxE (form_sum (trial _)); apply: eq_bigr => t _; rewrite mxE entryE mulrC.
have regular : M \in unitmx.
  apply: unitmx_of_injective => z Mz; apply/colP => t; rewrite mxE -entryE.
  apply: free (ltn_ord t); apply: injective (member z) _ => _ /spansT[c ->].
  by rewrite (form_sum (test _)) big1 // => r _; rewrite entries Mz mxE mulr0.
exists (vec (invmx M *m \col_r f (g r))) => // _ /spansT[c ->].
rewrite (form_sum (test _)) (form_sum linear_f); apply: eq_bigr => r _.
by rewrite entries mulKVmx // mxE.
Qed.
