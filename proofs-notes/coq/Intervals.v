(* Bisection of intervals (section 8) has the three properties that Theorem 3 asks of the meshes.

     interval             the pair (a, b) of its ends; a mesh lists its intervals from left to right
     partition a b T      the intervals of T have positive lengths and fill [a, b]
     bisections T T'      T' comes from T by any number of bisections
     bisect_marked T M    T with each interval of M bisected once
     halved T j           T with every interval bisected j times
     interval_meshes _    the refinements of a partition as a mesh family, with C_clos = 1 *)
From InfSup Require Import Prelude Definitions Adaptivity.

Notation interval := (R * R)%type.
Implicit Types (t : interval) (T : seq interval) (M : pred interval) (a b : R).

Definition width t : R := t.2 - t.1.
Definition midpoint t : R := (t.1 + t.2) / 2.
Definition left_half t : interval := (t.1, midpoint t).
Definition right_half t : interval := (midpoint t, t.2).

Fixpoint partition a b T : Prop :=
  if T is t :: rest then [/\ t.1 = a, t.1 < t.2 & partition t.2 b rest] else a = b.

Inductive bisections : seq interval -> seq interval -> Prop :=
| bisections_nil : bisections [::] [::]
| bisections_keep t T T' : bisections T T' -> bisections (t :: T) (t :: T')
| bisections_cut t T T' : bisections (left_half t :: right_half t :: T) T' -> bisections (t :: T) T'.

Fixpoint bisect_marked T M : seq interval :=
  if T is t :: rest then
    if M t then left_half t :: right_half t :: bisect_marked rest M else t :: bisect_marked rest M
  else [::].

(** * The order of refinement *)

Lemma bisections_refl T : bisections T T.
Proof. by elim: T => [|t T IH]; constructor. Qed.

Lemma bisections_size T T' : bisections T T' -> (size T <= size T')%N.
Proof. by elim=> //= t T1 T2 _; lia. Qed.

Lemma bisections_consP t T T' : bisections (t :: T) T' ->
  (exists2 rest, T' = t :: rest & bisections T rest) \/ bisections (left_half t :: right_half t :: T) T'.
Proof. by move=> fine; inversion fine; [left; eexists | right]. Qed.

Lemma bisections_nilP T' : bisections [::] T' -> T' = [::].
Proof. by move=> fine; inversion fine. Qed.

Lemma bisections_cat T1 T1' T2 T2' :
  bisections T1 T1' -> bisections T2 T2' -> bisections (T1 ++ T2) (T1' ++ T2').
Proof.
move=> fine1 fine2; elim: fine1 => //= t T T' _ IH.
- exact: bisections_keep.
- exact: bisections_cut.
Qed.

(* Each part of a mesh is refined on its own. *)
Lemma bisections_split T1 T2 T' : bisections (T1 ++ T2) T' ->
  exists T1' T2', [/\ T' = T1' ++ T2', bisections T1 T1' & bisections T2 T2'].
Proof.
move eT : (T1 ++ T2) => T fine; elim: fine T1 eT => {T T'} [|t T T' fine IH|t T T' fine IH] [|t1 T1] //=.
- by move=> ->; exists [::], [::]; split=> //; constructor.
- by move=> ->; exists [::], (t :: T'); split=> //; constructor.
- move=> [-> /IH[T1' [T2' [-> fine1 fine2]]]].
  by exists (t :: T1'), T2'; split=> //; exact: bisections_keep.
- by move=> ->; exists [::], T'; split=> //; constructor.
move=> [-> eT].
have [|T1' [T2' [-> fine1 fine2]]] := IH (left_half t :: right_half t :: T1); first by rewrite -eT.
by exists T1', T2'; split=> //; exact: bisections_cut.
Qed.

Lemma bisections_trans T T' T'' : bisections T T' -> bisections T' T'' -> bisections T T''.
Proof.
move=> fine; elim: fine T'' => {T T'} [//|t T T' _ IH|t T T' _ IH] T''; last by move/IH/bisections_cut.
move=> /(@bisections_split [:: t])[T1 [T2 [-> head /IH tail]]].
exact: bisections_cat head tail.
Qed.

Lemma bisect_marked_refines T M : bisections T (bisect_marked T M).
Proof.
elim: T => [|t T IH] /=; first exact: bisections_nil.
case: (M t); last exact: bisections_keep.
exact/bisections_cut/bisections_keep/bisections_keep.
Qed.

(** * Partitions *)

Lemma midpoint_inside t : t.1 < t.2 -> t.1 < midpoint t /\ midpoint t < t.2.
Proof. by rewrite /midpoint; split; lra. Qed.

Lemma partition_bisections a b T T' : bisections T T' -> partition a b T -> partition a b T'.
Proof.
move=> fine; elim: fine a => {T T'} [//|t T T' _ IH|t T T' _ IH] a [start positive rest].
  by split=> //; exact: IH.
have [before after] := midpoint_inside positive.
by apply: IH; do 2 split=> //.
Qed.

Lemma partition_le a b T : partition a b T -> a <= b.
Proof. by elim: T a => [a ->|t T IH a [<- /ltW positive /IH]] //; exact: le_trans. Qed.

Lemma partition_member a b T t : partition a b T -> t \in T -> [/\ a <= t.1, t.1 < t.2 & t.2 <= b].
Proof.
elim: T a => // t0 T IH a [<- positive rest]; rewrite inE => /predU1P[->|/(IH _ rest)[later ? ?]].
  by split=> //; exact: partition_le rest.
by split=> //; exact: le_trans (ltW positive) later.
Qed.

Lemma partition_notin a b T t : partition a b T -> t.1 < a -> t \notin T.
Proof. by move=> part; apply: contraTN => /(partition_member part)[]; rewrite leNgt. Qed.

Lemma partition_uniq a b T : partition a b T -> uniq T.
Proof. by elim: T a => //= t T IH a [_ positive rest]; rewrite (partition_notin rest) ?(IH _ rest). Qed.

(* An interval of a refinement is an old one, or lies in an old one and is at most half as long. *)
Lemma bisections_member a b T T' t' : bisections T T' -> partition a b T -> t' \in T' ->
  exists t, [/\ t \in T, t.1 <= t'.1, t'.2 <= t.2 & t' = t \/ width t' <= width t / 2].
Proof.
move=> fine; elim: fine a => {T T'} [//|t T T' _ IH|t T T' _ IH] a [start positive rest].
  rewrite inE => /predU1P[->|/(IH _ rest)[t0 [old ? ? ?]]].
    by exists t; split=> //; [exact: mem_head | left].
  by exists t0; split=> //; rewrite inE old orbT.
have [before after] := midpoint_inside positive.
have halves : partition a b (left_half t :: right_half t :: T) by do 2 split=> //.
move=> /(IH _ halves)[t0 [+ lower upper shorter]]; rewrite !inE orbA => /orP[son|old]; last first.
  by exists t0; split=> //; rewrite inE old orbT.
have [lower0 upper0 half] : [/\ t.1 <= t0.1, t0.2 <= t.2 & width t0 = width t / 2].
  by case/orP: son => /eqP->; rewrite /width /= /midpoint; split; lra.
exists t; split; [exact: mem_head | lra | lra | right].
by move: half; rewrite /width; lra.
Qed.

(* A marked interval is gone: it is longer than its halves, and the others lie elsewhere. *)
Lemma bisect_marked_removes a b T M t : partition a b T -> t \in T -> M t -> t \notin bisect_marked T M.
Proof.
move=> + + marked; elim: T a => // t0 T IH a [_ positive rest] /=.
have [before after] := midpoint_inside positive.
have rest_refined := partition_bisections (bisect_marked_refines T M) rest.
have differ t' : (t.1 != t'.1) || (t.2 != t'.2) -> (t == t') = false.
  by apply: contraTF => /eqP->; rewrite !eqxx.
rewrite inE => /predU1P[same|later].
  subst t0; rewrite marked !inE !differ /=; first exact: partition_notin rest_refined _.
    by rewrite lt_eqF.
  by rewrite (gt_eqF after) orbT.
have [right_of _ _] := partition_member rest later.
have not_t0 : t.1 != t0.1 by rewrite gt_eqF //; exact: lt_le_trans right_of.
have not_mid : t.1 != midpoint t0 by rewrite gt_eqF //; exact: lt_le_trans right_of.
by case: (M t0); rewrite !inE !differ /= ?not_t0 ?not_mid //; exact: IH rest later.
Qed.

(* A proper refinement loses an interval. *)
Lemma bisections_lose a b T T' : bisections T T' -> partition a b T -> T' = T \/ has (T \minus T') T.
Proof.
move=> fine; elim: fine a => {T T'} [|t T T' _ IH|t T T' fine _] a; first by left.
  move=> [_ positive rest]; have [->|/hasP[t0 old /andP[_ lost]]] := IH _ rest; [by left | right].
  have differs : t0 != t by apply: contraTneq old => ->; exact: partition_notin rest _.
  by apply/hasP; exists t0; rewrite /without !inE ?old ?orbT // negb_or differs.
move=> [start positive rest]; right; apply/hasP; exists t; rewrite /without mem_head //=.
have [before after] := midpoint_inside positive.
have halves : partition a b (left_half t :: right_half t :: T) by do 2 split=> //.
apply/negP => /(bisections_member fine halves)[t0 [+ lower upper _]].
rewrite !inE => /or3P[/eqP son|/eqP son|/(partition_member rest)[later _ _]].
- by move: upper; rewrite son leNgt after.
- by move: lower; rewrite son leNgt before.
- by move: (le_trans later lower); rewrite leNgt positive.
Qed.

(** * Sons, overlay and closure *)

(* Each interval that is lost has been cut, and each cut adds an interval. *)
Theorem interval_sons T T' : bisections T T' -> (count (T \minus T') T + size T <= size T')%N.
Proof.
move=> fine; suff lost (S : pred interval) : ~~ has S T' -> (count S T + size T <= size T')%N.
  by apply: lost; apply/hasPn => t kept; rewrite /without kept andbF.
elim: fine => {T T'} [//|t T T' _ IH|t T T' _ IH] /=.
  by move=> /norP[/negPf-> /IH]; lia.
by move/IH => /=; lia.
Qed.

(* Where only one of the two meshes cuts an interval, cut it in the other too. That costs one interval,
   and the common coarse mesh gains one. *)
Theorem interval_overlay T0 T T' : bisections T0 T -> bisections T0 T' ->
  exists O, [/\ bisections T O, bisections T' O & (size O + size T0 <= size T + size T')%N].
Proof.
move=> fine; elim: fine T' => {T0 T} [|t T0 T fine IH|t T0 T fine IH] T'.
- by move/bisections_nilP->; exists [::]; split=> //; constructor.
- move=> /(@bisections_split [:: t])[head [tail [-> fine_head /IH[O [OT Otail small]]]]].
  exists (head ++ O); split; first exact: bisections_cat fine_head OT.
    exact: bisections_cat (bisections_refl _) Otail.
  by rewrite !size_cat /=; lia.
case/bisections_consP => [[rest -> fine_rest]|/IH[O [OT OT' /= small]]]; last by exists O; split=> //; lia.
have [|O [OT OT' /= small]] := IH (left_half t :: right_half t :: rest).
  exact/bisections_keep/bisections_keep.
by exists O; split=> //; [exact: bisections_cut | lia].
Qed.

Lemma size_bisect_marked T M : size (bisect_marked T M) = (size T + count M T)%N.
Proof. by elim: T => //= t T IH; case: (M t); rewrite /= IH; lia. Qed.

(* Intervals need no closure: exactly one is added for each marked one. *)
Theorem interval_closure (T : nat -> seq interval) (M : nat -> pred interval) l :
  (forall k, T k.+1 = bisect_marked (T k) (M k)) ->
  size (T l) = (size (T 0) + \sum_(k < l) count (M k) (T k))%N.
Proof.
move=> step; elim: l => [|l IH]; first by rewrite big_ord0 addn0.
by rewrite step size_bisect_marked big_ord_recr /= addnA -IH.
Qed.

Definition halved (T0 : seq interval) j := iter j (fun T => bisect_marked T predT) T0.

Lemma halved_refines T0 j : bisections T0 (halved T0 j).
Proof.
elim: j => [|j IH]; first exact: bisections_refl.
exact: bisections_trans IH (bisect_marked_refines _ _).
Qed.

Lemma halved_size T0 j : size (halved T0 j) = (2 ^ j * size T0)%N.
Proof. by elim: j => [|j IH] /=; rewrite ?mul1n // size_bisect_marked count_predT IH expnS; lia. Qed.

Definition interval_meshes a b T0 (part : partition a b T0) : mesh_family.
Proof.
apply: (@MeshFamily [eqType of interval] T0 (fun T' T => bisections T T') bisect_marked 1).
- exact: ler01.
- exact: bisections_refl.
- exact: bisections_trans.
- by move=> T M _; exact: bisect_marked_refines.
- by move=> T M t fine; exact: bisect_marked_removes (partition_bisections fine part).
- by move=> T T' _; exact: interval_sons.
- exact: interval_overlay.
- by move=> T M <- step l; rewrite (interval_closure l step) natrD natr_sum mul1r addrC addKr.
Defined.
