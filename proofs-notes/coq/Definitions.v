(* Every notion that the statements of Theorems.v use. Nothing is proved here.

   From MathComp: 'M[R]_(n, m) are the real n by m matrices, 'M[R]_n the square ones and 'cV[R]_n
   the column vectors; 'I_n is the index set 0, ..., n-1; A *m B is the product, A^T the transpose,
   1%:M the identity, invmx A the inverse, and A \in unitmx says that A is regular; c *: x is a
   scalar multiple, x ^+ k a power, k%:R the integer k as a real number, and k.+1 is k + 1.
   \sum_(a <= k < b) runs from a to b - 1. *)
From InfSup Require Import Prelude.

(** * Norms *)

(* The Frobenius norm, which on a vector is the Euclidean norm. *)
Definition norm2 n m (A : 'M[R]_(n, m)) : R := Num.sqrt (\sum_i \sum_j A i j ^+ 2).

Definition spectral n m (A : 'M[R]_(n, m)) : R :=
  sup (fun x : 'cV[R]_m => norm2 x <= 1) (fun x => norm2 (A *m x)).

(** * Block matrices *)

(* Row and column i belong to block number blk i. The paper's n_0 < ... < n_m is the case
   blk i = j for n_j <= i < n_(j+1). Here a block may also be empty or scattered. *)
Definition block_structure n m (blk : 'I_n -> nat) := (0 < m)%N /\ forall i, (blk i < m)%N.

(* Blocks of size one. *)
Definition scalar_blocks n : 'I_n -> nat := fun i => i.
Arguments scalar_blocks n : clear implicits.

Section Blocks.
Variables (F : ringType) (n : nat) (blk : 'I_n -> nat).

Definition principal (S : {set 'I_n}) (M : 'M[F]_n) : 'M[F]_#|S| :=
  \matrix_(r, s) M (enum_val r) (enum_val s).

(* The paper's M[j]: the block rows and columns 0, ..., j. *)
Definition leading j M := principal [set i | (blk i <= j)%N] M.

Definition block_upper (U : 'M[F]_n) := forall i k, (blk k < blk i)%N -> U i k = 0.

(* Identity blocks on the diagonal, zero blocks above it. *)
Definition block_unit_lower (L : 'M[F]_n) := forall i k, (blk i <= blk k)%N -> L i k = (i == k)%:R.

Definition block_LU (M L U : 'M[F]_n) := [/\ M = L *m U, block_unit_lower L & block_upper U].

End Blocks.

(* The hypothesis of Theorem 18. *)
Definition stable_matrix (C gamma : R) n m (blk : 'I_n -> nat) (M : 'M[R]_n) :=
  spectral M <= C /\
  forall j, (j < m)%N -> leading blk j M \in unitmx /\ spectral (invmx (leading blk j M)) <= 1 / gamma.

(** * Petrov-Galerkin methods *)

(* A real vector space with an inner product. Completeness is never needed. *)
Record inner_space := InnerSpace {
  vector :> lmodType R;
  inner : vector -> vector -> R;
  inner_sym : forall x y, inner x y = inner y x;
  inner_linear : forall c x y z, inner (c *: x + y) z = c * inner x z + inner y z;
  inner_definite : forall x, x != 0 -> 0 < inner x x }.

Definition norm (X : inner_space) (x : X) : R := Num.sqrt (inner x x).

Section Subspaces.
Variable X : inner_space.

Definition span (w : nat -> X) d (x : X) := exists c : nat -> R, x = \sum_(i < d) c i *: w i.

Definition independent (w : nat -> X) d :=
  forall c : nat -> R, \sum_(i < d) c i *: w i = 0 -> forall i, (i < d)%N -> c i = 0.

(* The set S is a subspace of dimension d. *)
Definition subspace (S : X -> Prop) d := exists w, independent w d /\ forall x, S x <-> span w d x.

Definition nested (S : nat -> X -> Prop) := forall l x, S l x -> S l.+1 x.

End Subspaces.

(* Section 2: a bounded bilinear form a that is uniformly inf-sup stable on the nested spaces Xh l
   and Yh l, the solution u for the right-hand side f, and the discrete solutions uh l. *)
Record petrov_galerkin (C gamma : R) (X Y : inner_space) (a : X -> Y -> R) (f : Y -> R)
    (Xh : nat -> X -> Prop) (Yh : nat -> Y -> Prop) (u : X) (uh : nat -> X) : Prop := {
  linear_in_trial : forall c x x' y, a (c *: x + x') y = c * a x y + a x' y;
  linear_in_test : forall c x y y', a x (c *: y + y') = c * a x y + a x y';
  bounded_form : forall x y, `|a x y| <= C * norm x * norm y;
  equal_dimensions : forall l, exists d, subspace (Xh l) d /\ subspace (Yh l) d;
  nested_trial : nested Xh;
  nested_test : nested Yh;
  (* The supremum of a x y / (|x| |y|) over y is at least gamma: it exceeds every g < gamma. *)
  inf_sup : forall l x g, Xh l x -> x != 0 -> g < gamma ->
    exists2 y, Yh l y & g * norm x * norm y < a x y;
  exact_solution : forall y, a u y = f y;
  discrete_member : forall l, Xh l (uh l);
  discrete_solution : forall l y, Yh l y -> a (uh l) y = f y }.

(** * Properties of an adaptive sequence (section 3) *)

Section Sequences.
Variables (X : inner_space) (u : X) (uh : nat -> X) (eta : nat -> R).

Definition quasi_orthogonality (C : nat -> R) := forall l N,
  \sum_(l <= k < (l + N).+1) norm (uh k.+1 - uh k) ^+ 2 <= C N * norm (u - uh l) ^+ 2.

Definition estimator_reduction (kappa C_est : R) := forall l,
  eta l.+1 ^+ 2 <= kappa * eta l ^+ 2 + C_est * norm (uh l.+1 - uh l) ^+ 2.

Definition reliability (C_rel : R) := forall l, norm (u - uh l) <= C_rel * eta l.

Definition quasi_monotonicity (C_mon : R) := forall l k, eta (l + k)%N ^+ 2 <= C_mon * eta l ^+ 2.

Definition summability (D : nat -> R) := forall l N, (0 < N)%N ->
  \sum_(l <= k < (l + N).+1) eta k ^+ 2 <= D N * eta l ^+ 2.

Definition linear_convergence (C q : R) := forall l k, eta (l + k)%N ^+ 2 <= C * q ^+ k * eta l ^+ 2.

End Sequences.
