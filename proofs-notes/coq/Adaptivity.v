(* Every notion that the statement of Theorem 3 adds to Definitions.v. Nothing is proved here.

     mesh F         a finite list of elements; size T is the paper's #T
     S : pred _     a set of elements; count S T is the number of those in T
     T \minus T'    the elements of T that are not in T'
     eta T t        the indicator of the element t of the mesh T
     dist T T'      the distance of the discrete solutions on T and on its refinement T' *)
From InfSup Require Import Prelude Definitions.

Definition without (E : eqType) (T T' : seq E) : pred E := fun t => (t \in T) && (t \notin T').
Notation "T \minus T'" := (without T T') (at level 50).

(** * Meshes *)

(* refines T' T says that T' is a refinement of T. The paper's admissible meshes are the refinements of
   the initial one. refine T M is step 4 of Algorithm 1 for the marked set M. *)
Record mesh_family := MeshFamily {
  element : eqType;
  initial : seq element;
  refines : seq element -> seq element -> Prop;
  refine : seq element -> pred element -> seq element;
  C_clos : R;
  C_clos_ge0 : 0 <= C_clos;
  refines_refl : forall T, refines T T;
  refines_trans : forall T T' T'', refines T' T -> refines T'' T' -> refines T'' T;
  refine_refines : forall T M, refines T initial -> refines (refine T M) T;
  refine_marked : forall T (M : pred element) t, refines T initial -> t \in T -> M t -> t \notin refine T M;
  (* A refined element has at least two sons. *)
  sons : forall T T', refines T initial -> refines T' T -> (count (T \minus T') T + size T <= size T')%N;
  (* Two meshes have a common refinement that adds no more elements than the two do together. *)
  overlay : forall T T', refines T initial -> refines T' initial ->
    exists O, [/\ refines O T, refines O T' & (size O + size initial <= size T + size T')%N];
  (* All steps together add at most C_clos elements for each marked one. *)
  closure : forall (T : nat -> seq element) (M : nat -> pred element),
    T 0%N = initial -> (forall l, T l.+1 = refine (T l) (M l)) ->
    forall l, (size (T l))%:R - (size initial)%:R <= C_clos * \sum_(k < l) (count (M k) (T k))%:R }.
Arguments refines : clear implicits.
Arguments refine : clear implicits.

Notation mesh F := (seq (element F)).
Notation admissible F T := (refines F T (initial F)).

(** * The estimator and Doerfler's criterion *)

Section Estimator.
Variables (E : eqType) (eta : seq E -> E -> R).

Definition estimator_on (T : seq E) (S : pred E) : R := Num.sqrt (\sum_(t <- T | S t) eta T t ^+ 2).
Definition estimator (T : seq E) : R := estimator_on T predT.

Definition doerfler (theta : R) T S := theta * estimator T ^+ 2 <= estimator_on T S ^+ 2.

Definition minimal_doerfler theta T M :=
  doerfler theta T M /\ forall S, doerfler theta T S -> (count M T <= count S T)%N.

End Estimator.

(** * The axioms (A1), (A2) and (A4) *)

Record axiom_constants := AxiomConstants { C_stab : R; C_red : R; q_red : R; C_dlr : R; C_ref : R }.

Section Axiomatics.
Variables (F : mesh_family) (eta : mesh F -> element F -> R) (dist : mesh F -> mesh F -> R).

Definition stability (C_stab : R) := forall T T' (S : pred (element F)),
  admissible F T -> refines F T' T -> (forall t, S t -> (t \in T) && (t \in T')) ->
  `|estimator_on eta T' S - estimator_on eta T S| <= C_stab * dist T T'.

Definition reduction (q_red C_red : R) := forall T T', admissible F T -> refines F T' T ->
  estimator_on eta T' (T' \minus T) ^+ 2
    <= q_red * estimator_on eta T (T \minus T') ^+ 2 + C_red * dist T T' ^+ 2.

(* S is the paper's R(T, T'). *)
Definition discrete_reliability (C_dlr C_ref : R) := forall T T', admissible F T -> refines F T' T ->
  exists S : pred (element F), [/\ subpred (T \minus T') S,
    (count S T)%:R <= C_ref * (count (T \minus T') T)%:R &
    dist T T' ^+ 2 <= C_dlr ^+ 2 * estimator_on eta T S ^+ 2].

(* The paper asks for constants of at least 1, which is not needed. *)
Record axioms (c : axiom_constants) : Prop := {
  C_stab_gt0 : 0 < C_stab c;
  C_red_ge0 : 0 <= C_red c;
  q_red_bounds : 0 <= q_red c < 1;
  C_dlr_ge0 : 0 <= C_dlr c;
  C_ref_ge0 : 0 <= C_ref c;
  A1 : stability (C_stab c);
  A2 : reduction (q_red c) (C_red c);
  A4 : discrete_reliability (C_dlr c) (C_ref c) }.

(** * Algorithm 1 and its rate *)

(* T l and M l are the meshes and the marked sets of a run. *)
Record algorithm_1 (theta : R) (T : nat -> mesh F) (M : nat -> pred (element F)) : Prop := {
  starts : T 0%N = initial F;
  marks : forall l, minimal_doerfler eta theta (T l) (M l);
  proceeds : forall l, T l.+1 = refine F (T l) (M l) }.

(* The paper's C_best for the rate s is at most this one: for each N, the infimum of eta(T) (N + 1)^s over
   the meshes with at most N added elements is below every b > C_best. *)
Definition approximable (s C_best : R) := forall N b, C_best < b ->
  exists T, [/\ admissible F T, (size T <= size (initial F) + N)%N & estimator eta T * N.+1%:R `^ s <= b].

(* eta is equivalent to rho element by element. *)
Definition equivalent (rho : mesh F -> element F -> R) (C_eq : R) := forall T t,
  admissible F T -> t \in T -> rho T t ^+ 2 <= eta T t ^+ 2 <= C_eq * rho T t ^+ 2.

End Axiomatics.
Arguments stability : clear implicits.
Arguments reduction : clear implicits.
Arguments discrete_reliability : clear implicits.
Arguments axioms : clear implicits.
Arguments algorithm_1 : clear implicits.
Arguments approximable : clear implicits.
Arguments equivalent : clear implicits.

(** * The method *)

(* Section 2: a bounded bilinear form that is inf-sup stable on the spaces XT T and YT T of all admissible
   meshes, with the discrete solutions uT T. No exact solution is needed, and no density. *)
Record stable_method (F : mesh_family) (C gamma : R) (X Y : inner_space) (a : X -> Y -> R) (f : Y -> R)
    (XT : mesh F -> X -> Prop) (YT : mesh F -> Y -> Prop) (uT : mesh F -> X) : Prop := {
  method_linear_in_trial : forall c x x' y, a (c *: x + x') y = c * a x y + a x' y;
  method_linear_in_test : forall c x y y', a x (c *: y + y') = c * a x y + a x y';
  method_bounded : forall x y, `|a x y| <= C * norm x * norm y;
  method_dimensions : forall T, admissible F T -> exists d, subspace (XT T) d /\ subspace (YT T) d;
  method_nested_trial : forall T T' x, admissible F T -> refines F T' T -> XT T x -> XT T' x;
  method_nested_test : forall T T' y, admissible F T -> refines F T' T -> YT T y -> YT T' y;
  method_inf_sup : forall T x g, admissible F T -> XT T x -> x != 0 -> g < gamma ->
    exists2 y, YT T y & g * norm x * norm y < a x y;
  method_member : forall T, admissible F T -> XT T (uT T);
  method_solution : forall T y, admissible F T -> YT T y -> a (uT T) y = f y }.
Arguments stable_method F C gamma {X Y} a f XT YT uT.

Definition solution_distance (I : Type) (X : inner_space) (uT : I -> X) T T' : R := norm (uT T' - uT T).
