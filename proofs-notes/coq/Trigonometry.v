(* Sine and cosine of Coq's standard library in MathComp's notation, and means over one period.

     has_mean f m   f has an antiderivative, and the mean m over [0, 2 pi] *)
From Coq Require Rtrigo1 Rtrigo_reg Ranalysis1 MVT Ratan.
From InfSup Require Import Prelude.

Definition pi : R := Rtrigo1.PI.
Definition sin (x : R) : R := Rtrigo_def.sin x.
Definition cos (x : R) : R := Rtrigo_def.cos x.
Definition arccos (x : R) : R := Ratan.acos x.
Implicit Types x y t : R.
Local Notation derivative := Ranalysis1.derivable_pt_lim.

Lemma pi_gt0 : 0 < pi. Proof. exact/RltP/Rtrigo1.PI_RGT_0. Qed.
Lemma sin0 : sin 0 = 0. Proof. exact: Rtrigo_def.sin_0. Qed.
Lemma cos0 : cos 0 = 1. Proof. exact: Rtrigo_def.cos_0. Qed.
Lemma sinN x : sin (- x) = - sin x. Proof. exact: Rtrigo1.sin_neg. Qed.
Lemma cosN x : cos (- x) = cos x. Proof. exact: Rtrigo1.cos_neg. Qed.
Lemma sinD x y : sin (x + y) = sin x * cos y + cos x * sin y. Proof. exact: Rtrigo1.sin_plus. Qed.
Lemma cosB x y : cos (x - y) = cos x * cos y + sin x * sin y. Proof. exact: Rtrigo1.cos_minus. Qed.
Lemma sin_cos_sqr x : sin x ^+ 2 + cos x ^+ 2 = 1. Proof. exact: Rtrigo1.sin2_cos2. Qed.
Lemma sin_2pi : sin (2 * pi) = 0. Proof. exact: Rtrigo1.sin_2PI. Qed.
Lemma cos_2pi : cos (2 * pi) = 1. Proof. exact: Rtrigo1.cos_2PI. Qed.
Lemma cos_complement x : cos (pi / 2 - x) = sin x.
Proof. by rewrite -[RHS]Rtrigo1.cos_shift /Rdefinitions.Rdiv -RinvxE. Qed.

Lemma sin_gt0 x : 0 < x -> x < pi -> 0 < sin x.
Proof. by move=> /RltP x0 /RltP xpi; exact/RltP/Rtrigo1.sin_gt_0. Qed.

Lemma cos_decreasing x y : 0 <= x -> x <= y -> y <= pi -> cos y <= cos x.
Proof.
move=> x0 xy ypi; apply/RleP/Rtrigo1.cos_decr_1; apply/RleP => //.
- exact: le_trans ypi.
- exact: le_trans xy.
Qed.

Lemma arccos_spec x : -1 < x -> x < 1 -> [/\ 0 < arccos x, arccos x < pi & cos (arccos x) = x].
Proof.
move=> /RltP lower /RltP upper; have [/RltP ? /RltP ?] := Ratan.acos_bound_lt x (conj lower upper).
by split=> //; apply: Ratan.cos_acos; split; left.
Qed.

Lemma derivative_sin x : derivative sin x (cos x).
Proof. exact: Rtrigo_reg.derivable_pt_lim_sin. Qed.
Global Opaque pi sin cos arccos.

Lemma sin_complement x : sin (pi / 2 - x) = cos x.
Proof. by rewrite -cos_complement; congr cos; rring. Qed.

Lemma sin_periodic x (j k : nat) : sin (x + (k%:R - j%:R) * (2 * pi)) = sin x.
Proof.
have period y n : sin (y + n%:R * (2 * pi)) = sin y.
  elim: n => [|n IH]; first by rewrite mul0r addr0.
  by rewrite [n.+1%:R]mulrSr mulrDl mul1r addrA sinD sin_2pi cos_2pi IH; rring.
by rewrite -(period _ j) -[RHS](period _ k); congr sin; rring.
Qed.

Lemma acute_angle (b : R) : 0 < b < 1 / 2 -> 0 < sin (pi * b) /\ 0 < cos (pi * b).
Proof.
move=> /andP[b0 b1]; have pi0 := pi_gt0.
by rewrite -sin_complement; split; apply: sin_gt0; nra.
Qed.

(** * Means *)

Definition has_mean (f : R -> R) (m : R) :=
  exists2 F, forall t, derivative F t (f t) & F (2 * pi) - F 0 = 2 * pi * m.

Lemma mean_constant (c : R) : has_mean (fun=> c) c.
Proof.
exists (fun t => c * t) => [t|]; last by rring.
rewrite -[X in derivative _ _ X]mulr1.
exact: (Ranalysis1.derivable_pt_lim_scal _ c _ _ (Ranalysis1.derivable_pt_lim_id t)).
Qed.

Lemma mean_ext f g (m m' : R) : has_mean f m -> f =1 g -> m = m' -> has_mean g m'.
Proof. by move=> [F slope ends] same <-; exists F => // t; rewrite -same. Qed.

Lemma meanD f g (m m' : R) : has_mean f m -> has_mean g m' -> has_mean (fun t => f t + g t) (m + m').
Proof.
move=> [F slopeF endsF] [G slopeG endsG]; exists (fun t => F t + G t) => [t|]; last lra.
exact: (Ranalysis1.derivable_pt_lim_plus F G).
Qed.

Lemma meanZ (c : R) f (m : R) : has_mean f m -> has_mean (fun t => c * f t) (c * m).
Proof.
move=> [F slope ends]; exists (fun t => c * F t) => [t|]; last by rewrite -mulrBr ends mulrCA.
exact: (Ranalysis1.derivable_pt_lim_scal F).
Qed.

Lemma mean_sum I (r : seq I) (f : I -> R -> R) (m : I -> R) :
  (forall i, has_mean (f i) (m i)) -> has_mean (fun t => \sum_(i <- r) f i t) (\sum_(i <- r) m i).
Proof.
move=> each; elim: r => [|i r IH].
  by apply: mean_ext (mean_constant 0) _ _ => [t|]; rewrite big_nil.
by apply: mean_ext (meanD (each i) IH) _ _ => [t|]; rewrite big_cons.
Qed.

(* By the mean value theorem. *)
Lemma mean_le f g (m m' : R) : has_mean f m -> has_mean g m' ->
  (forall t, 0 < t -> t < 2 * pi -> f t <= g t) -> m <= m'.
Proof.
move=> mean_f mean_g below; have [F slope ends] := meanD (meanZ (-1) mean_f) mean_g.
have period : 0 < 2 * pi by have := pi_gt0; lra.
have [t [value [/RltP t0 /RltP t1]]] :=
  MVT.MVT_cor2 F _ 0 (2 * pi) (elimT (RltP _ _) period) (fun t _ => slope t).
have {}value : F (2 * pi) - F 0 = (-1 * f t + g t) * (2 * pi - 0) := value.
by have := below t t0 t1; nra.
Qed.

Lemma mean_cos (omega phi : R) : omega != 0 ->
  has_mean (fun t => cos (omega * t + phi)) ((sin (omega * (2 * pi) + phi) - sin phi) / (2 * pi * omega)).
Proof.
move=> nonzero; have period : 2 * pi != 0 by have := pi_gt0; lra.
exists (fun t => omega^-1 * sin (omega * t + phi)) => [t|]; last first.
  by rewrite mulr0 add0r -mulrBr [RHS]mulrCA invfM mulVKf // mulrC.
have inner : derivative (fun t => omega * t + phi) t (omega * 1 + 0).
  apply: (Ranalysis1.derivable_pt_lim_plus (fun t => omega * t) (fun=> phi)).
    exact: (Ranalysis1.derivable_pt_lim_scal _ omega _ _ (Ranalysis1.derivable_pt_lim_id t)).
  exact: Ranalysis1.derivable_pt_lim_const.
have -> : cos (omega * t + phi) = omega^-1 * (cos (omega * t + phi) * (omega * 1 + 0)).
  by rewrite mulr1 addr0 [RHS]mulrC mulfK.
apply: (Ranalysis1.derivable_pt_lim_scal (fun t => sin (omega * t + phi))).
exact: (Ranalysis1.derivable_pt_lim_comp _ sin _ _ _ inner (derivative_sin _)).
Qed.
