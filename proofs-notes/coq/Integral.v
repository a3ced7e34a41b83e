(* The Riemann integral and the derivative of Coq's standard library, for piecewise continuous functions.

     inside I t, within I t  t lies in the open, or in the closed interval I
     has_slope F t d         F is differentiable at t, with F'(t) = d
     has_integral g I s      g is Riemann integrable over I, with the integral s
     \int_(t in I) g t       that integral
     continuous_on I g       inside I, g agrees with a continuous function; its values at the ends are free
     interval_at T t         the interval [a, b) of the partition T that holds t *)
From Coq Require Import Rbase Ranalysis1 Ranalysis4 Ranalysis5 RiemannInt_SF RiemannInt.
From InfSup Require Import Prelude Adaptivity Intervals FunctionSpace.
Local Open Scope ring_scope.
Implicit Types (I : interval) (T : seq interval) (g h p F : R -> R) (a b c d s t : R).

Definition inside I t := I.1 < t < I.2.
Definition within I t := I.1 <= t <= I.2.

Definition continuous g := continuity g.
Definition has_slope F t d := derivable_pt_lim F t d.
Definition continuous_on I g := exists2 p, continuous p & forall t, inside I t -> g t = p t.

Definition has_integral g I s := I.1 <= I.2 /\ exists pr : Riemann_integrable g I.1 I.2, RiemannInt pr = s.
Definition integral I g : R := the 0 (has_integral g I).
Notation "\int_ ( t 'in' I ) e" := (integral I (fun t : R => e))
  (at level 41, e at level 41, t name, I at level 50) : ring_scope.

Lemma inside_within I t : inside I t -> within I t.
Proof. by case/andP=> *; rewrite /within !ltW. Qed.

Lemma inside_midpoint I : I.1 < I.2 -> inside I (midpoint I).
Proof. by move/midpoint_inside/andP. Qed.

Lemma width_gt0 I : I.1 < I.2 -> 0 < width I.
Proof. by rewrite subr_gt0. Qed.

(** * Derivatives and continuity *)

Lemma slope_const c t : has_slope (fun=> c) t 0.
Proof. exact: derivable_pt_lim_const. Qed.

Lemma slope_id t : has_slope (fun s => s) t 1.
Proof. exact: derivable_pt_lim_id. Qed.

Lemma slopeD g h t d d' : has_slope g t d -> has_slope h t d' -> has_slope (fun s => g s + h s) t (d + d').
Proof. exact: derivable_pt_lim_plus. Qed.

Lemma slopeM g h t d d' :
  has_slope g t d -> has_slope h t d' -> has_slope (fun s => g s * h s) t (d * h t + g t * d').
Proof. exact: derivable_pt_lim_mult. Qed.

Lemma slope_ext g h t d d' : has_slope g t d -> (forall s, g s = h s) -> d = d' -> has_slope h t d'.
Proof. by move=> slope same <-; exact: derivable_pt_lim_ext slope. Qed.

Lemma slope_local I g h t d :
  inside I t -> (forall s, inside I s -> g s = h s) -> has_slope g t d -> has_slope h t d.
Proof.
move=> /andP[/RltP lo /RltP hi] same; apply: derivable_pt_lim_locally_ext (conj lo hi) _.
by move=> s [/RltP ? /RltP ?]; apply/same/andP.
Qed.

Lemma slope_unique g t d d' : has_slope g t d -> has_slope g t d' -> d = d'.
Proof. exact: uniqueness_limite. Qed.

Lemma slope_affine a b t : has_slope (fun s => s * a + b) t a.
Proof.
by apply: slope_ext (slopeD (slopeM (slope_id t) (slope_const a t)) (slope_const b t)) _ _ => //; rring.
Qed.

Lemma slope_sum n (g : 'I_n -> R -> R) (d : 'I_n -> R) t :
  (forall i, has_slope (g i) t (d i)) -> has_slope (fun s => \sum_i g i s) t (\sum_i d i).
Proof.
move=> slopes; elim: (index_enum _) => [|i r IH].
  by apply: slope_ext (slope_const 0 t) _ _ => [s|]; rewrite big_nil.
by apply: slope_ext (slopeD (slopes i) IH) _ _ => [s|]; rewrite big_cons.
Qed.

Lemma slope_continuous F p : (forall t, has_slope F t (p t)) -> continuous F.
Proof. by move=> slope t; apply: derivable_continuous_pt; exists (p t); exact: slope. Qed.

Lemma continuous_const c : continuous (fun=> c).
Proof. exact: slope_continuous (slope_const c). Qed.

Lemma continuous_affine a b : continuous (fun t => t * a + b).
Proof. exact: slope_continuous (slope_affine a b). Qed.

Lemma continuousD g h : continuous g -> continuous h -> continuous (fun t => g t + h t).
Proof. exact: continuity_plus. Qed.

Lemma continuousM g h : continuous g -> continuous h -> continuous (fun t => g t * h t).
Proof. exact: continuity_mult. Qed.

Lemma continuous_ext g h : continuous g -> (forall t, g t = h t) -> continuous h.
Proof. by move=> cont /FunctionalExtensionality.functional_extensionality <-. Qed.

Lemma continuous_sum n (g : 'I_n -> R -> R) :
  (forall i, continuous (g i)) -> continuous (fun t => \sum_i g i t).
Proof.
move=> cont; elim: (index_enum _) => [|i r IH].
  by apply: continuous_ext (continuous_const 0) _ => t; rewrite big_nil.
by apply: continuous_ext (continuousD (cont i) IH) _ => t; rewrite big_cons.
Qed.

(** * The integral *)

Lemma has_integral_le g h I s s' :
  has_integral g I s -> has_integral h I s' -> (forall t, inside I t -> g t <= h t) -> s <= s'.
Proof.
move=> [/RleP ordered [pr <-]] [_ [pr' <-]] le; apply/RleP/RiemannInt_P19 => // t [/RltP ? /RltP ?].
exact/RleP/le/andP.
Qed.

Lemma has_integral_unique g I s s' : has_integral g I s -> has_integral g I s' -> s = s'.
Proof. by move=> [_ [pr <-]] [_ [pr' <-]]; exact: RiemannInt_P5. Qed.

Lemma integralE g I s : has_integral g I s -> integral I g = s.
Proof. by move=> int; apply: (has_integral_unique _ int); apply: theP; exists s. Qed.

(* The values at the ends do not matter: a function that vanishes inside is a step function. *)
Lemma has_integral_ext g h I s :
  has_integral g I s -> (forall t, inside I t -> g t = h t) -> has_integral h I s.
Proof.
move=> [ordered [pr <-]] same; split=> //; move/RleP: ordered => ordered.
have {}same t : Rlt I.1 t /\ Rlt t I.2 -> g t = h t by move=> [/RltP ? /RltP ?]; apply/same/andP.
have step : IsStepFun (fun t => h t - g t) I.1 I.2.
  exists [:: I.1; I.2], [:: 0]; have [? [? [? [? _]]]] := StepFun_P3 0 ordered.
  by do 4 split=> //; case=> [_ t /same-> | i /ssrnat.ltP //]; rewrite subrr.
suff pr' : Riemann_integrable h I.1 I.2 by exists pr'; exact/esym/RiemannInt_P18.
move=> eps; have [phi [psi [close small]]] := pr eps.
exists (mkStepFun (StepFun_P28 1 phi (mkStepFun step))), psi; split=> // t /close /=.
congr (Rle (Rbasic_fun.Rabs _) _).
by rewrite -[LHS]/(g t - phi t) -[RHS]/(h t - (phi t + 1 * (h t - g t))); rring.
Qed.

Lemma eq_integral g h I : (forall t, inside I t -> g t = h t) -> integral I g = integral I h.
Proof. by move=> same; apply: the_ext => s; split=> /has_integral_ext; apply=> t /same. Qed.
Global Opaque integral.

Theorem fundamental_theorem F p I : I.1 <= I.2 ->
  (forall t, has_slope F t (p t)) -> continuous p -> has_integral p I (F I.2 - F I.1).
Proof.
move=> ordered slope cont; split=> //; move/RleP: ordered => ordered.
pose differentiable : derivable F := fun t => exist _ (p t) (slope t).
exists (continuity_implies_RiemannInt ordered (fun t _ => cont t)).
exact: (@FTC_Riemann (@mkC1 F differentiable cont)).
Qed.

Lemma has_integral_const c I : I.1 <= I.2 -> has_integral (fun=> c) I (width I * c).
Proof.
move=> ordered; have := fundamental_theorem ordered (slope_affine c 0) (continuous_const c).
by rewrite !addr0 -mulrBl.
Qed.

Lemma has_integral_linear c g h I s s' :
  has_integral g I s -> has_integral h I s' -> has_integral (fun t => g t + c * h t) I (s + c * s').
Proof.
move=> [ordered [pr <-]] [_ [pr' <-]]; split=> //.
by exists (RiemannInt_P10 c pr pr'); exact: RiemannInt_P13.
Qed.

Lemma has_integralD g h I s s' :
  has_integral g I s -> has_integral h I s' -> has_integral (fun t => g t + h t) I (s + s').
Proof.
move=> int /(has_integral_linear 1 int); rewrite mul1r => /has_integral_ext.
by apply=> t _; rewrite mul1r.
Qed.

Lemma has_integralZ c g I s : has_integral g I s -> has_integral (fun t => c * g t) I (c * s).
Proof.
move=> int; have := has_integral_linear c (has_integral_const 0 int.1) int.
by rewrite mulr0 add0r => /has_integral_ext; apply=> t _; rewrite add0r.
Qed.

Lemma has_integral_ge0 g I s : has_integral g I s -> (forall t, 0 <= g t) -> 0 <= s.
Proof. by move=> int g0; rewrite -(mulr0 (width I)) (has_integral_le (has_integral_const 0 int.1) int). Qed.

Lemma continuous_integrable g I : I.1 <= I.2 -> continuous_on I g -> has_integral g I (integral I g).
Proof.
move=> /[dup] ordered /RleP le [p cont same]; pose pr := continuity_implies_RiemannInt le (fun t _ => cont t).
suff int : has_integral g I (RiemannInt pr) by rewrite (integralE int).
by apply: (@has_integral_ext p) => [|t /same //]; split=> //; exists pr.
Qed.

Lemma has_integral_quadratic g I c0 c1 c2 : I.1 <= I.2 ->
  (forall t, inside I t -> g t = c0 + c1 * (t - midpoint I) + c2 * (t - midpoint I) ^+ 2) ->
  has_integral g I (width I * (c0 + width I ^+ 2 / 12 * c2)).
Proof.
move=> ordered quadratic; pose x t := t * 1 + - midpoint I.
pose F t := x t * (c0 + x t * (c1 / 2 + x t * (c2 / 3))); pose p t := c0 + x t * (c1 + x t * c2).
have dx t : has_slope x t 1 by exact: slope_affine.
have dF t : has_slope F t (p t).
  apply: slope_ext (slopeM (dx t) (slopeD (slope_const c0 t) (slopeM (dx t)
    (slopeD (slope_const (c1 / 2) t) (slopeM (dx t) (slope_const (c2 / 3) t)))))) _ _ => //.
  by rewrite /p; lra.
have cont : continuous p.
  do 2 apply/(continuousD (continuous_const _))/(continuousM (continuous_affine _ _)).
  by exact: continuous_const.
rewrite [_ * _](_ : _ = F I.2 - F I.1); last by rewrite /F /x /width /midpoint; lra.
by apply: has_integral_ext (fundamental_theorem ordered dF cont) _ => t /quadratic->; rewrite /p /x; rring.
Qed.

(** * Sums over a partition *)

Lemma has_integral_partition g a b T (s : interval -> R) : partition a b T ->
  (forall I, I \in T -> has_integral g I (s I)) -> has_integral g (a, b) (\sum_(I <- T) s I).
Proof.
elim: T a => [a -> _ | I T IH a [<- _ rest] int].
  rewrite big_nil; split=> //; exists (RiemannInt_P7 g b); exact: RiemannInt_P9.
have [ordered [pr head]] := int I (mem_head _ _).
have [|ordered' [pr' tail]] := IH _ rest; first by move=> I' later; apply: int; rewrite inE later orbT.
split; first exact: le_trans ordered'.
by exists (RiemannInt_P24 pr pr'); rewrite big_cons -head -tail; exact/esym/RiemannInt_P26.
Qed.

Lemma partition_telescope F a b T : partition a b T -> \sum_(I <- T) (F I.2 - F I.1) = F b - F a.
Proof.
elim: T a => [a -> | I T IH a [<- _ /IH rest]]; first by rewrite big_nil subrr.
by rewrite big_cons rest; rring.
Qed.

Lemma partition_proper a b T I : partition a b T -> I \in T -> I.1 < I.2.
Proof. by move=> part /(partition_member part)[]. Qed.

Fixpoint interval_at T t : interval :=
  if T is J :: rest then if t < J.2 then J else interval_at rest t else (0, 0).

Lemma interval_atE a b T I t : partition a b T -> I \in T -> I.1 <= t < I.2 -> interval_at T t = I.
Proof.
move=> + + /andP[lo hi]; elim: T a => //= J T IH a [_ _ rest].
rewrite inE => /predU1P[<- | later]; first by rewrite hi.
have [after _ _] := partition_member rest later.
by rewrite ltNge (le_trans after lo) (IH _ rest).
Qed.

Lemma interval_at_inside a b T I t : partition a b T -> I \in T -> inside I t -> interval_at T t = I.
Proof. by move=> part IT /andP[/ltW lo hi]; apply: interval_atE part IT _; rewrite lo. Qed.

Lemma partition_covers a b T t : partition a b T -> a <= t < b -> exists2 I, I \in T & I.1 <= t < I.2.
Proof.
elim: T a => [a -> | J T IH a [<- _ rest] /andP[lo hi]]; first by rewrite le_lt_asym.
have [first | later] := ltP t J.2; first by exists J; rewrite ?mem_head ?lo.
by have [|I IT tI] := IH _ rest; [rewrite later | exists I; rewrite // inE IT orbT].
Qed.

Lemma sum_shared T T' (S : pred interval) (s : interval -> R) : uniq T -> uniq T' ->
  (forall I, S I -> (I \in T) && (I \in T')) -> \sum_(I <- T | S I) s I = \sum_(I <- T' | S I) s I.
Proof.
move=> distinct distinct' shared; rewrite -big_filter -[RHS]big_filter.
apply/perm_big/uniq_perm; rewrite ?filter_uniq // => I; rewrite !mem_filter.
by case SI : (S I) => //; have /andP[-> ->] := shared I SI.
Qed.

(* The intervals that only T' has cover the same set as those that only T has. *)
Lemma new_equals_removed g a b T T' (s s' : interval -> R) : partition a b T -> partition a b T' ->
  (forall I, I \in T -> has_integral g I (s I)) -> (forall I, I \in T' -> has_integral g I (s' I)) ->
  \sum_(I <- T' | (T' \minus T) I) s' I = \sum_(I <- T | (T \minus T') I) s I.
Proof.
move=> part part' int int'; pose shared I := (I \in T) && (I \in T').
have total := has_integral_unique (has_integral_partition part int) (has_integral_partition part' int').
have same : \sum_(I <- T | shared I) s I = \sum_(I <- T' | shared I) s' I.
  rewrite (sum_shared _ (partition_uniq part) (partition_uniq part')) //.
  by apply: eq_bigr => I /andP[/int + /int']; exact: has_integral_unique.
move: total; rewrite (bigID shared) [in X in _ = X -> _](bigID shared) /= same => /addrI rest.
have only T1 T2 (r : interval -> R) (S : pred interval) : (forall I, I \in T1 -> S I = (I \in T2)) ->
    \sum_(I <- T1 | (T1 \minus T2) I) r I = \sum_(I <- T1 | ~~ S I) r I.
  move=> SE; rewrite [RHS]big_seq_cond; apply: eq_bigl => I.
  by rewrite /without; case IT : (I \in T1); rewrite // SE.
by rewrite !(only _ _ _ shared) // /shared => I ->; rewrite ?andbT.
Qed.
