(* The hypotheses of Theorem 3 can be met, by a run that never ends and whose estimator never vanishes.

   The meshes are the bisections of [0, 1]. On a mesh of n intervals, the method is the non-symmetric one of
   Examples.v with min(n, 3) unknowns. The indicator rho of an interval is its length, so the best rate is
   s = 1/2. The indicator eta is twice that on the intervals of length 1/8, which breaks (A2). *)
From InfSup Require Import Prelude Definitions Powers Bases Examples Intervals Marking Optimality.

Lemma unit_partition : partition 0 1 [:: (0, 1)].
Proof. by split=> //; exact: ltr01. Qed.

Definition F := interval_meshes unit_partition.
Definition level (T : seq interval) := (size T).-1.
Definition spaces T := @coordinates 3 (level T).
Definition uT T := uh (level T).
Definition rho (T : seq interval) t := width t.
Definition eta (T : seq interval) t := if width t == 1 / 8 then 2 * width t else width t.
Definition constants := {| C_stab := 1; C_red := 1; q_red := 1 / 2; C_dlr := 3; C_ref := 2 |}.
Local Notation dist := (solution_distance uT).
Implicit Types T : seq interval.

Lemma mesh_partition T : admissible F T -> partition 0 1 T.
Proof. by move/partition_bisections; apply; exact: unit_partition. Qed.

Example stable : stable_method F 3 1 a (a u) spaces spaces uT.
Proof.
have [trial test bounded dimensions nest _ infsup _ member solves] := method.
have grows T T' x : bisections T T' -> spaces T x -> spaces T' x.
  move/bisections_size => larger; rewrite /spaces; have /subnK <- : (level T <= level T')%N.
    by rewrite /level; clear -larger; lia.
  by move=> inside; elim: (_ - _)%N => // j; exact: nest.
split=> // [T _|T T' x _|T T' y _|T x g _|T _|T y _].
- exact: dimensions.
- exact: grows.
- exact: grows.
- exact: infsup.
- exact: member.
- exact: solves.
Qed.

(** * The axioms *)

Section FixedIndicators.
Variables (w : interval -> R) (T T' : seq interval).
Hypotheses (coarse : admissible F T) (fine : bisections T T').
Local Notation sum := (estimator_on (fun=> w)).

Lemma kept_sums (S : pred interval) : (forall t, S t -> (t \in T) && (t \in T')) -> sum T' S = sum T S.
Proof.
move=> kept; have part := mesh_partition coarse; have part' := partition_bisections fine part.
rewrite /estimator_on -big_filter -[in RHS]big_filter; congr Num.sqrt; apply/perm_big/uniq_perm.
- exact/filter_uniq/partition_uniq/part'.
- exact/filter_uniq/partition_uniq/part.
by move=> t; rewrite !mem_filter; case: (boolP (S t)) => // /kept/andP[-> ->].
Qed.

Lemma change_of_estimator :
  sum T' predT ^+ 2 - sum T predT ^+ 2 = sum T' (T' \minus T) ^+ 2 - sum T (T \minus T') ^+ 2.
Proof.
pose kept t := (t \in T) && (t \in T').
have -> : sum T predT ^+ 2 = sum T kept ^+ 2 + sum T (T \minus T') ^+ 2.
  by apply: estimator_split => t old; rewrite /without /kept old.
have -> : sum T' predT ^+ 2 = sum T' kept ^+ 2 + sum T' (T' \minus T) ^+ 2.
  by apply: estimator_split => t new; rewrite /without /kept new andbT.
by rewrite (@kept_sums kept) //; rring.
Qed.

End FixedIndicators.

Lemma fixed_stability (w : interval -> R) : stability F (fun=> w) dist 1.
Proof. by move=> T T' S coarse fine /(kept_sums w coarse fine)->; rewrite subrr normr0 mul1r sqrtr_ge0. Qed.

(* A bisection halves the sum of the squared lengths. *)
Lemma lengths_fall T T' (lost : pred interval) : bisections T T' -> ~~ has lost T' ->
  \sum_(t <- T') width t ^+ 2 + (\sum_(t <- T | lost t) width t ^+ 2) / 2 <= \sum_(t <- T) width t ^+ 2.
Proof.
elim=> {T T'} [_|t T T' _ IH /norP[/negPf kept /IH]|t T T' _ IH /IH].
- by rewrite !big_nil; lra.
- by rewrite !big_cons kept; lra.
rewrite !big_cons.
have -> : width (left_half t) = width t / 2 by rewrite /width /= /midpoint; lra.
have -> : width (right_half t) = width t / 2 by rewrite /width /= /midpoint; lra.
by have := sqr_ge0 (width t); do 3 case: (lost _); clear IH; lra.
Qed.

Example rho_reduction : reduction F rho dist (1 / 2) 1.
Proof.
move=> T T' coarse fine; have := change_of_estimator width coarse fine; rewrite !estimator_on_sqr /rho /=.
have lost : ~~ has (T \minus T') T' by apply/hasPn => t kept; rewrite /without kept andbF.
by have := lengths_fall fine lost; have := sqr_ge0 (dist T T'); lra.
Qed.

(* Only meshes of one or two intervals have another solution than u, and their estimator is large. *)
Lemma reliable_above (w : seq interval -> interval -> R) :
  (forall T t, width t ^+ 2 <= w T t ^+ 2) -> discrete_reliability F w dist 3 2.
Proof.
move=> above T T' coarse fine; have part := mesh_partition coarse.
have [same|] := boolP (uT T' == uT T).
  exists (T \minus T'); split=> //; first by rewrite ler_pemull ?ler0n ?ler1n.
  by rewrite /solution_distance (eqP same) subrr norm_0 expr0n mulr_ge0 ?sqr_ge0.
have [->|lost differ] := bisections_lose fine part; first by rewrite eqxx.
have small : (size T <= 2)%N.
  move: (bisections_size fine) differ; rewrite /uT /level.
  by case: (size T) (size T') => [|[|[|n]]] // [|[|[|n']]] //; rewrite eqxx.
exists predT; split=> //.
  by rewrite -natrM ler_nat count_predT (leq_trans small) // leq_pmulr // -has_count.
have close : dist T T' ^+ 2 <= 9 / 2.
  by rewrite /solution_distance /uT; case: (level T) (level T') => [|[|l]] [|[|l']]; rewrite distance; lra.
suff large : 1 / 2 <= \sum_(t <- T) width t ^+ 2.
  by have := le_trans large (ler_sum _ (fun t _ => above T t)); rewrite estimator_on_sqr /=; lra.
move: part small; clear; case: T => [|t [|t' [|//]]] /=; rewrite ?big_cons big_nil /width.
- by move=> empty _; lra.
- by move=> [-> _ ->] _; lra.
- by move=> [-> _ [-> _ ->]] _; have := sqr_ge0 (t.2 - 1 / 2); lra.
Qed.

Example rho_axioms : axioms F rho dist constants.
Proof.
split; rewrite /= ?ltr01 ?ler01 ?ler0n //.
- by apply/andP; split; lra.
- exact: fixed_stability.
- exact: rho_reduction.
- exact: reliable_above.
Qed.

Lemma eta_between T t : rho T t ^+ 2 <= eta T t ^+ 2 <= 4 * rho T t ^+ 2.
Proof. by rewrite /eta /rho; have := sqr_ge0 (width t); case: ifP => _ ?; apply/andP; split; lra. Qed.

(** * The uniform meshes give the rate 1/2 *)

Definition uniform j := halved [:: (0, 1)] j.

Lemma uniform_admissible j : admissible F (uniform j).
Proof. exact: halved_refines. Qed.

Lemma uniform_size j : size (uniform j) = (2 ^ j)%N.
Proof. by rewrite halved_size muln1. Qed.

Lemma uniform_sum j (g : R -> R) : \sum_(t <- uniform j) g (width t) = 2 ^+ j * g (1 / 2 ^+ j).
Proof.
elim: j g => [|j IH] g; first by rewrite big_seq1 /width /= subr0 divr1 mul1r.
rewrite exprSr invfM mulrA -[RHS]mulrA -(IH (fun x => 2 * g (x / 2))) /=.
elim: (uniform j) => [|t T IHT] /=; rewrite ?big_nil // !big_cons IHT.
have -> : width (left_half t) = width t / 2 by rewrite /width /= /midpoint; lra.
have -> : width (right_half t) = width t / 2 by rewrite /width /= /midpoint; lra.
rring.
Qed.

Lemma approximable_below (w : seq interval -> interval -> R) :
  (forall T t, w T t ^+ 2 <= 4 * width t ^+ 2) -> approximable F w (1 / 2) 3.
Proof.
move=> below N b /ltW large; have /andP[fits next] := @trunc_log_bounds 2 N.+1 isT isT.
move: (trunc_log 2 N.+1) fits next => j fits next.
exists (uniform j); split; [exact: uniform_admissible | by rewrite uniform_size |].
apply: le_trans large; rewrite le_of_sqr ?ler0n // exprMn estimator_on_sqr.
have -> : (N.+1%:R `^ (1 / 2)) ^+ 2 = N.+1%:R.
  by rewrite powerE ?ltr0n // expMn -[RHS]lnK ?ltr0n //; congr exp; lra.
have small : \sum_(t <- uniform j) w (uniform j) t ^+ 2 <= 4 / 2 ^+ j.
  apply: le_trans (ler_sum _ (fun t _ => below _ t)) _; rewrite (uniform_sum j (fun x => 4 * x ^+ 2)).
  by rewrite le_eqVlt; apply/predU1l; have := exprn_gt0 j (ltr0Sn [numDomainType of R] 1); rfield.
apply: le_trans (ler_wpmul2r (ler0n _ _) small) _.
rewrite mulrAC ler_pdivr_mulr ?exprn_gt0 ?ltr0n // -!natrX -!natrM ler_nat.
by move: next; rewrite [(2 ^ j.+1)%N]expnS; clear; lia.
Qed.

(* From 4 to 8 intervals the solution stays, and the square of eta doubles. *)
Example eta_lacks_A2 (q C : R) : q <= 1 -> ~ reduction F eta dist q C.
Proof.
move=> q1 reduces; have coarse := uniform_admissible 2.
have fine : bisections (uniform 2) (uniform 3) := bisect_marked_refines _ _.
have := reduces _ _ coarse fine; have := change_of_estimator (eta [::]) coarse fine.
have -> : dist (uniform 2) (uniform 3) = 0 by rewrite /solution_distance /uT /= subrr norm_0.
rewrite 2![estimator_on _ _ predT ^+ 2]estimator_on_sqr.
rewrite !(uniform_sum _ (fun x => (if x == 1 / 8 then 2 * x else x) ^+ 2)).
case: eqP => [_|[]]; last lra.
case: eqP => [wrong|_]; first by move=> _ _; lra.
have := ler_wpmul2r (sqr_ge0 (estimator_on eta (uniform 2) (uniform 2 \minus uniform 3))) q1.
lra.
Qed.

(** * The theorems applied: Coq accepts each only if every hypothesis is supplied *)

Lemma theta_star_value : theta_star constants = 1 / 10.
Proof. by rewrite /theta_star /=; lra. Qed.

Lemma half_gt0 : 0 < 1 / 2 :> R. Proof. lra. Qed.

Example theorem_3_applies : exists (T : nat -> mesh F) M,
  algorithm_1 F rho (1 / 20) T M /\
  forall l, estimator rho (T l) * (size (T l))%:R `^ (1 / 2) <= C_opt F constants 3 1 (1 / 20) (1 / 2) * 3.
Proof.
have [order _ _ _] := constants_valid.
have [|T [M run]] := @algorithm_1_exists F rho (1 / 20); first lra.
exists T, M; split=> //; apply: (theorem_3 order stable rho_axioms _ half_gt0 run).
  by rewrite theta_star_value; apply/andP; split; lra.
by apply: approximable_below => T' t; rewrite ler_pemull ?sqr_ge0 ?ler1n.
Qed.

Definition eta_equivalent : equivalent F eta rho 4 := fun T t _ _ => eta_between T t.
Definition eta_approximable := approximable_below (fun T t => proj2 (andP (eta_between T t))).

Example theorem_3_equivalent_applies : exists (T : nat -> mesh F) M,
  algorithm_1 F eta (1 / 50) T M /\
  forall l, estimator eta (T l) * (size (T l))%:R `^ (1 / 2)
    <= C_opt_equivalent F constants 4 3 1 (1 / 50) (1 / 2) * 3.
Proof.
have [order _ _ _] := constants_valid.
have [|T [M run]] := @algorithm_1_exists F eta (1 / 50); first lra.
exists T, M; split=> //.
apply: (theorem_3_equivalent order stable rho_axioms _ eta_equivalent _ half_gt0 run eta_approximable).
  by rewrite ler1n.
by rewrite theta_star_value; apply/andP; split; lra.
Qed.

Example theorem_3_without_A2_applies : exists (T : nat -> mesh F) M,
  algorithm_1 F eta (1 / 11) T M /\
  forall l, estimator eta (T l) * (size (T l))%:R `^ (1 / 2)
    <= C_opt_without_A2 F constants constants 4 3 1 (1 / 11) (1 / 2) * 3.
Proof.
have [order _ _ _] := constants_valid.
have [|T [M run]] := @algorithm_1_exists F eta (1 / 11); first lra.
have reliable := reliable_above (fun T t => proj1 (andP (eta_between T t))).
exists T, M; split=> //.
apply: (theorem_3_without_A2 (c' := constants) order stable rho_axioms _ eta_equivalent
  _ (fixed_stability _) _ _ reliable _ half_gt0 run eta_approximable); rewrite ?ler1n ?ler01 ?ler0n //.
by rewrite theta_star_value; apply/andP; split; lra.
Qed.
