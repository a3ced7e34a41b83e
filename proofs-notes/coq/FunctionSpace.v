(* Choice, and a linear set of functions as a MathComp vector space. There is no analysis here.

     holds P              the proposition P as a boolean
     the x0 P             some x with P x, if there is one; x0 only shows that the type is not empty
     function_space _ _   the vector space of the functions u with P u *)
From Coq Require Epsilon Classical_Prop FunctionalExtensionality.
From InfSup Require Import Prelude.

Lemma decidable (P : Prop) : exists b : bool, b <-> P.
Proof. by have [p | not_p] := Classical_Prop.classic P; [exists true | exists false]. Qed.

Definition holds (P : Prop) : bool := sval (Epsilon.constructive_indefinite_description _ (decidable P)).

Lemma holdsP P : reflect P (holds P).
Proof.
rewrite /holds; case: Epsilon.constructive_indefinite_description => b /= [sound complete].
exact: iffP idP sound complete.
Qed.

Definition the T (x0 : T) (P : T -> Prop) : T := Epsilon.epsilon (inhabits x0) (fun x => holds (P x)).

Lemma theP T (x0 : T) (P : T -> Prop) : (exists x, P x) -> P (the x0 P).
Proof.
move=> [x /holdsP Px]; apply/holdsP.
by apply: (Epsilon.epsilon_spec _ (fun x => holds (P x))); exists x.
Qed.

Lemma the_ext T (x0 : T) (P Q : T -> Prop) : (forall x, P x <-> Q x) -> the x0 P = the x0 Q.
Proof.
move=> same; congr Epsilon.epsilon; apply: FunctionalExtensionality.functional_extensionality => x.
by congr is_true; apply/holdsP/holdsP => /same.
Qed.
Global Opaque the holds.

Section FunctionSpace.
Variables (V : lmodType R) (P : (R -> V) -> Prop).
Hypothesis P0 : P (fun=> 0).
Hypothesis P_linear : forall c u w, P u -> P w -> P (fun t => c *: u t + w t).

Record member := Member { curve :> R -> V; curveP : P curve }.

Lemma member_eq (x y : member) : (forall t, x t = y t) -> x = y.
Proof.
case: x y => u Pu [w Pw] /= /FunctionalExtensionality.functional_extensionality same; subst w.
by rewrite (Classical_Prop.proof_irrelevance _ Pu Pw).
Qed.

Definition member_zero := Member P0.
Definition member_combine c (x y : member) := Member (P_linear c (curveP x) (curveP y)).

Definition member_pick (Q : pred member) (_ : nat) :=
  let x := the member_zero Q in if Q x then Some x else None.

Lemma member_choice : Choice.mixin_of member.
Proof.
exists member_pick => [Q n x | Q /(theP member_zero) found | Q Q' same n]; rewrite /member_pick.
- by case: ifP => // Qx [<-].
- by exists 0%N; rewrite found.
by rewrite (@the_ext _ _ Q Q') ?same // => x; rewrite same.
Qed.

Definition member_equality := EqType member (EqMixin (fun x y => holdsP (x = y))).
Definition member_choices := ChoiceType member_equality member_choice.

Lemma member_addA : associative (member_combine 1).
Proof. by move=> x y z; apply: member_eq => t /=; rewrite !scale1r addrA. Qed.
Lemma member_addC : commutative (member_combine 1).
Proof. by move=> x y; apply: member_eq => t /=; rewrite !scale1r addrC. Qed.
Lemma member_add0 : left_id member_zero (member_combine 1).
Proof. by move=> x; apply: member_eq => t /=; rewrite scale1r add0r. Qed.
Lemma member_addN : left_inverse member_zero (fun x => member_combine (-1) x member_zero) (member_combine 1).
Proof. by move=> x; apply: member_eq => t /=; rewrite scale1r scaleN1r addr0 addNr. Qed.

Definition member_group :=
  ZmodType member_choices (ZmodMixin member_addA member_addC member_add0 member_addN).
Definition member_scale c (x : member_group) : member_group := member_combine c x member_zero.

Lemma member_scaleA a b x : member_scale a (member_scale b x) = member_scale (a * b) x.
Proof. by apply: member_eq => t /=; rewrite !addr0 scalerA. Qed.
Lemma member_scale1 : left_id 1 member_scale.
Proof. by move=> x; apply: member_eq => t /=; rewrite addr0 scale1r. Qed.
Lemma member_scaleDr : right_distributive member_scale +%R.
Proof. by move=> c x y; apply: member_eq => t /=; rewrite !addr0 !scale1r scalerDr. Qed.
Lemma member_scaleDl x : {morph member_scale^~ x : a b / a + b}.
Proof. by move=> a b; apply: member_eq => t /=; rewrite !addr0 scale1r scalerDl. Qed.

Definition function_space : lmodType R :=
  LmodType R member_group (LmodMixin member_scaleA member_scale1 member_scaleDr member_scaleDl).

Lemma curve0 t : curve (0 : function_space) t = 0.
Proof. by []. Qed.

Lemma curve_linear c (x y : function_space) t : curve (c *: x + y) t = c *: curve x t + curve y t.
Proof. by rewrite /= scale1r addr0. Qed.

Lemma curveB (x y : function_space) t : curve (x - y) t = curve x t - curve y t.
Proof. by rewrite /= scale1r scaleN1r addr0. Qed.

End FunctionSpace.
