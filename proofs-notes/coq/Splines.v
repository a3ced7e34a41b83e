(* The functions on [0, b] that are piecewise affine and continuous, or piecewise constant, on some refinement
   of T0 form a vector space. Those on one partition T are determined by their values at the nodes, so both
   kinds have the same dimension.

     joined          true for the continuous kind, false for the piecewise constant one
     piece I u       u is of that kind on I; a constant piece includes the left end of I only
     spline T u      u is of that kind on T, and is extended by zero outside [0, b]
     splines         the vector space
     nodes T         the ends of the intervals *)
From InfSup Require Import Prelude Definitions Bases Hilbert Adaptivity Intervals FunctionSpace Integral.
From InfSup Require Import Curves.

(* A linear set that is in bijection with the lists of its coordinates has their number as its dimension. *)
Lemma subspace_of_coordinates (Z : inner_space) (S : Z -> Prop) (J : finType) (coord : J -> Z -> R) :
  S 0 -> (forall c x y, S x -> S y -> S (c *: x + y)) -> (forall j, linear_form (coord j)) ->
  (forall x y, S x -> S y -> (forall j, coord j x = coord j y) -> x = y) ->
  (forall c : J -> R, exists x, S x /\ forall j, coord j x = c j) -> subspace S #|J|.
Proof.
move=> S0 S_linear linear_coord injective onto.
pose unit (k : nat) x := S x /\ forall j, coord j x = (k == enum_rank j)%:R.
pose w k := the 0 (unit k); have wP k : unit k (w k) by apply: theP; exact: onto.
have member (c : nat -> R) : S (\sum_(k < #|J|) c k *: w k).
  by elim/big_rec: _ => // k x _; exact: S_linear (wP k).1.
have coordE (c : nat -> R) j : coord j (\sum_(k < #|J|) c k *: w k) = c (enum_rank j).
  rewrite (form_sum (linear_coord j)) (bigD1 (enum_rank j)) //= (wP _).2 eqxx mulr1 big1 ?addr0 // => k.
  by rewrite (wP _).2 val_eqE => /negPf->; rewrite mulr0.
exists w; split=> [c zero k lt | x].
  by have := coordE c (enum_val (Ordinal lt)); rewrite zero enum_valK (form0 (linear_coord _)).
split=> [Sx | [c ->] //]; exists (entry (\col_(k < #|J|) coord (enum_val k) x)).
by apply: injective => // j; rewrite coordE entryE mxE enum_rankK.
Qed.

Section Splines.
Variables (V : inner_space) (b : R) (T0 : seq interval) (joined : bool).
Hypothesis part0 : partition 0 b T0.
Implicit Types (u w z : R -> V) (T : seq interval) (I : interval).

Definition piece I u :=
  if joined then affine (within I) u else forall t, I.1 <= t < I.2 -> u t = u I.1.
Definition pieces T u := forall I, I \in T -> piece I u.
Definition spline T u := pieces T u /\ forall t, ~~ within (0, b) t -> u t = 0.
Definition nodes T : seq R := b :: [seq I.1 | I <- T].

Lemma spline0 T : spline T (fun=> 0).
Proof. by split=> // I _; rewrite /piece; case: joined => //; exists 0, 0 => t _; rewrite scaler0 addr0. Qed.

Lemma spline_linear T c u w : spline T u -> spline T w -> spline T (fun t => c *: u t + w t).
Proof.
move=> [pu u_outside] [pw w_outside].
split=> [I IT | t out]; last by rewrite u_outside ?w_outside ?scaler0 ?addr0.
move: (pu I IT) (pw I IT); rewrite /piece; case: joined; first exact: affine_linear.
by move=> uE wE t tI; rewrite uE // wE.
Qed.

Lemma spline_refines T T' u : bisections T0 T -> bisections T T' -> spline T u -> spline T' u.
Proof.
move=> /partition_bisections/(_ part0) part fine [pu outside]; split=> // J.
move=> /(bisections_member fine part)[I [/pu + lo hi _]]; rewrite /piece; case: joined.
  by apply: affine_subset => t /andP[? ?]; apply/andP; split; lra.
by move=> uE t /andP[? ?]; rewrite uE 1?(uE J.1) //; apply/andP; split; lra.
Qed.

(** * The vector space *)

Definition some_spline u := exists2 T, bisections T0 T & spline T u.

Lemma finer_spline T u : bisections T0 T -> some_spline u ->
  exists T', [/\ bisections T0 T', bisections T T' & spline T' u].
Proof.
move=> fine [T1 fine1 su]; have [O [TO T1O _]] := interval_overlay fine fine1.
by exists O; split=> //; [exact: bisections_trans TO | exact: spline_refines su].
Qed.

Lemma some_spline0 : some_spline (fun=> 0).
Proof. by exists T0; [exact: bisections_refl | exact: spline0]. Qed.

Lemma some_spline_linear c u w : some_spline u -> some_spline w -> some_spline (fun t => c *: u t + w t).
Proof.
move=> [T fine su] /(finer_spline fine)[T' [fine' finer sw]].
by exists T' => //; exact: spline_linear (spline_refines fine finer su) sw.
Qed.

Definition splines : lmodType R := function_space some_spline0 some_spline_linear.

Lemma curve_combination c (x y : splines) : curve (c *: x + y) = fun t => c *: curve x t + curve y t.
Proof. by apply: FunctionalExtensionality.functional_extensionality => t; exact: curve_linear. Qed.

(** * Interpolation *)

Variable T : seq interval.
Hypothesis fine : bisections T0 T.
Let part := partition_bisections fine part0.

Lemma left_node I : I \in T -> I.1 \in nodes T.
Proof. by move=> IT; rewrite inE (map_f fst IT) orbT. Qed.

Lemma right_node I : I \in T -> I.2 \in nodes T.
Proof.
elim: (T) (0 : R) part => // J rest IH a [_ _ tail].
rewrite !inE => /predU1P[-> | /(IH _ tail)]; last by rewrite inE => /orP[] ->; rewrite ?orbT.
by case: (rest) tail => [-> | K ? [<- _ _]]; rewrite ?inE eqxx ?orbT.
Qed.

Definition interpolate I z t : V := (joined%:R * (t - I.1)) *: slope I z + z I.1.

Lemma pieceE I u t : I \in T -> piece I u -> I.1 <= t < I.2 -> u t = interpolate I u t.
Proof.
move=> /(partition_proper part) proper; rewrite /piece /interpolate.
case: joined => [Iu /andP[lo /ltW hi] | uE /uE->]; last by rewrite mul0r scale0r add0r.
by rewrite mul1r; apply: affine_slope; rewrite // /within ?lexx ?lo ?(ltW proper).
Qed.

Lemma determined_by_nodes u w t :
  pieces T u -> pieces T w -> {in nodes T, u =1 w} -> within (0, b) t -> u t = w t.
Proof.
move=> pu pw same /andP[/= t0]; rewrite le_eqVlt => /predU1P[-> | tb]; first exact/same/mem_head.
have [|I IT tI] := @partition_covers _ _ _ t part; first by rewrite t0.
rewrite (pieceE IT (pu I IT) tI) (pieceE IT (pw I IT) tI) /interpolate /slope.
by rewrite (same _ (left_node IT)) (same _ (right_node IT)).
Qed.

Lemma interpolation z : exists x : splines, spline T (curve x) /\ {in nodes T, curve x =1 z}.
Proof.
pose u t := if t == b then z b else if 0 <= t < b then interpolate (interval_at T t) z t else 0.
have uE I t : I \in T -> I.1 <= t < I.2 -> u t = interpolate I z t.
  move=> IT /[dup] tI /andP[lo hi]; have [start _ stop] := partition_member part IT.
  have tb := lt_le_trans hi stop.
  by rewrite /u (lt_eqF tb) (le_trans start lo) tb (interval_atE part IT tI).
have at_nodes : {in nodes T, u =1 z}.
  move=> t /predU1P[-> | /mapP[I IT ->]]; first by rewrite /u eqxx.
  by rewrite (uE I) ?lexx ?(partition_proper part IT) // /interpolate subrr mulr0 scale0r add0r.
suff su : spline T u by exists (Member (ex_intro2 _ _ T fine su : some_spline u)).
split=> [I IT | t out]; last first.
  rewrite /u ifN; last by apply: contraNneq out => ->; rewrite /within lexx (partition_le part).
  by rewrite ifN //; apply: contra out => /andP[t0 /ltW tb]; exact/andP.
have proper := partition_proper part IT; have := uE I _ IT; rewrite /piece /interpolate.
case: joined => /= {}uE; last by move=> t /uE->; rewrite (at_nodes _ (left_node IT)) mul0r scale0r add0r.
exists (slope I z), (z I.1 - I.1 *: slope I z) => t /andP[lo].
rewrite addrCA -scalerBl addrC le_eqVlt => /predU1P[-> | hi]; last by rewrite uE ?lo // mul1r.
by rewrite (at_nodes _ (right_node IT)) scalerKV ?subrK // gt_eqF // width_gt0.
Qed.

(** * The dimension, for any inner product *)

Variable product : splines -> splines -> R.
Hypothesis product_sym : forall x y, product x y = product y x.
Hypothesis product_linear : forall c x y x', product (c *: x + y) x' = c * product x x' + product y x'.
Hypothesis product_definite : forall x, x != 0 -> 0 < product x x.
Let Z := InnerSpace product_sym product_linear product_definite.

Lemma spline_dimension n (e : nat -> V) :
  orthonormal e n -> (forall v, v = \sum_(i < n) inner v (e i) *: e i) ->
  subspace (fun x : Z => spline T (curve x)) #|{: seq_sub (nodes T) * 'I_n}|.
Proof.
move=> on expansion.
apply: (subspace_of_coordinates
  (coord := fun (j : seq_sub (nodes T) * 'I_n) (x : Z) => inner (curve x (val j.1)) (e j.2))).
- exact: spline0.
- by move=> c x y sx sy; rewrite curve_combination; exact: spline_linear.
- by move=> j c x y; rewrite curve_combination inner_linear.
- move=> x y [px x_outside] [py y_outside] same; apply: member_eq => t.
  have [t_in | t_out] := boolP (within (0, b) t); last by rewrite x_outside ?y_outside.
  apply: determined_by_nodes px py _ t_in => s node; rewrite [LHS]expansion [RHS]expansion.
  by apply: eq_bigr => i _; rewrite (same (SeqSub node, i)).
move=> c; pose z t : V := if insub t is Some s then \sum_(i < n) c (s, i) *: e i else 0.
have [x [sx at_nodes]] := interpolation z; exists x; split=> // -[s i].
by rewrite at_nodes ?(valP s) // /z valK (coefficient (fun i => c (s, i))).
Qed.

End Splines.
