(* The hypotheses of the theorems can be met: each is applied here to one non-symmetric problem.

         |  1  1  0 |
     M = | -1  1  1 |     a x y = M x . y on R^3,     u = (1, 1, 1),
         |  0 -1  1 |

   with the spaces of the first 1, 2, 3, 3, ... coordinates. The discrete solutions are (2, 0, 0),
   (1/2, 3/2, 0) and u, and the estimator is the error. The squared steps add up to twice the first
   squared error, so the Pythagoras identity of the symmetric case fails. *)
From InfSup Require Import Prelude Definitions Constants Convergence Sublinear Norms Blocks Bases Theorems.

(** * The coordinate subspaces *)

Section Coordinates.
Variable n : nat.

Definition coordinates l (x : euclidean n) := upto (scalar_blocks n) l *m x = x.

Lemma coordinates_subspace l : subspace (coordinates l) (minn l.+1 n).
Proof.
pose w i : euclidean n := \col_k (i == k :> nat)%:R.
have sumE (c : nat -> R) : \sum_(i < minn l.+1 n) c i *: w i = upto (scalar_blocks n) l *m \col_k c k.
  apply/colP => k; rewrite summxE keep_rows mxE /scalar_blocks; under eq_bigr do rewrite !mxE mulr_natr mulrb.
  rewrite -big_mkcond /=; case: ifP => kl; last by rewrite big_pred0 // => i; have := ltn_ord i; lia.
  have kd : (k < minn l.+1 n)%N by rewrite leq_min ltn_ord andbT.
  exact: (big_pred1 (Ordinal kd)).
exists w; split=> [c|x].
  rewrite sumE => /colP zero i; rewrite leq_min ltnS => /andP[il lt].
  by have := zero (Ordinal lt); rewrite keep_rows !mxE il.
split=> [xl|[c ->]]; last by rewrite sumE /coordinates mulmxA upto_upto.
by exists (entry x); rewrite sumE -{1}xl; congr (_ *m _); apply/colP => i; rewrite mxE entryE.
Qed.

Lemma coordinates_nested : nested coordinates.
Proof. by move=> l x <-; rewrite /coordinates mulmxA; congr (_ *m _); apply: keep_mul => i; lia. Qed.

End Coordinates.

(** * The problem *)

Definition M : 'M[R]_3 :=
  \matrix_(i, k) (nth [::] [:: [:: 1; 1; 0]; [:: -1; 1; 1]; [:: 0; -1; 1]] i)`_k.
Definition triple (x y z : R) : euclidean 3 := \col_i [:: x; y; z]`_i.
Definition u := triple 1 1 1.
Definition uh l := match l with 0%N => triple 2 0 0 | 1%N => triple (1 / 2) (3 / 2) 0 | _ => u end.
Definition a (x y : euclidean 3) := dot (M *m x) y.
Definition eta l := norm (u - uh l).
Definition two_blocks (i : 'I_3) : nat := (0 < i)%N.

Ltac compute_entries := rewrite ?(mxE, big_ord_recl, big_ord0) /=.

Example M_is_not_symmetric : M^T <> M.
Proof. by move=> /matrixP/(_ ord0 (lift ord0 ord0)); compute_entries; lra. Qed.

Lemma M_bounded : spectral M <= 3.
Proof.
apply: le_trans (spectral_le_norm2 _) _; rewrite le_of_sqr ?ler0n // norm2_sum_sqr.
by compute_entries; lra.
Qed.

Lemma M_coercive (x : 'cV[R]_3) : dot (M *m x) x = norm2 x ^+ 2.
Proof.
rewrite norm2_vector dotE; under eq_bigr do rewrite big_ord1.
by compute_entries; rring.
Qed.

Example M_is_stable m blk : stable_matrix 3 1 m blk M.
Proof. by apply: stable_of_coercive ltr01 M_bounded _ => x; rewrite mul1r M_coercive. Qed.

Example method : petrov_galerkin 3 1 a (a u) (@coordinates 3) (@coordinates 3) u uh.
Proof.
split=> //; try exact: coordinates_nested.
- by move=> c x x' y; rewrite /a mulmxDr -scalemxAr dotDl dotZl.
- by move=> c x y y'; rewrite /a dotDr dotZr.
- move=> x y; rewrite !euclidean_norm /a; apply: le_trans (ler_wpmul2r (norm2_ge0 y) (norm2M x M_bounded)).
  by rewrite ler_norml cauchy_schwarz ler_oppl -mulN1r -dotZr -(norm2N y) scaleN1r cauchy_schwarz.
- by move=> l; eexists; split; exact: coordinates_subspace.
- move=> l x g xl /norm2_gt0/(exprn_gt0 2) x0 g1; exists x => //.
  by rewrite euclidean_norm /a M_coercive; nra.
- by move=> [|[|l]]; apply/colP => -[[|[|[|//]]] ?]; rewrite keep_rows !mxE.
move=> [|[|//]] y <-; rewrite /a !(dotC (M *m _)) !(dot_mul (keep _)) keep_tr; congr dot;
  by apply/colP => -[[|[|[|//]]] ?]; rewrite !keep_rows //=; compute_entries; lra.
Qed.

Lemma distance x y z x' y' z' :
  norm (triple x y z - triple x' y' z') ^+ 2 = (x - x') ^+ 2 + (y - y') ^+ 2 + (z - z') ^+ 2.
Proof. by rewrite euclidean_norm norm2_vector; compute_entries; rring. Qed.

Example pythagoras_fails :
  norm (uh 1 - uh 0) ^+ 2 + norm (uh 2 - uh 1) ^+ 2 = 2 * norm (u - uh 0) ^+ 2 /\ norm (u - uh 0) ^+ 2 = 3.
Proof. by rewrite !distance; split; lra. Qed.

Example reduction : estimator_reduction uh eta (1 / 2) 1.
Proof. by move=> [|[|l]]; rewrite /eta !distance; lra. Qed.

Example reliable : reliability u uh eta 1.
Proof. by move=> l; rewrite mul1r. Qed.

Example monotone : quasi_monotonicity eta 1.
Proof. by move=> [|[|l]] [|[|k]]; rewrite /eta !distance; lra. Qed.

(** * The theorems applied: Coq accepts each only if every hypothesis is supplied *)

Example two_blocks_structure : block_structure 2 two_blocks.
Proof. by split=> // i; rewrite /two_blocks; case: (0 < i)%N. Qed.

Lemma constants_valid : [/\ 0 < (1 : R) <= 3, 0 < (1 / 2 : R) < 1, 0 < 3 :> R & 0 < 1 :> R].
Proof. by split; [apply/andP; split; lra | apply/andP; split; lra | lra | lra]. Qed.

Example growth_applies : exists L U, block_LU two_blocks M L U.
Proof.
have [order _ C0 g0] := constants_valid; have blocks := two_blocks_structure.
have [L [U [LU _ _ _]]] := theorem_18_explicit order blocks (M_is_stable _ _).
have [c [p [_ _ /(_ _ _ _ M blocks (M_is_stable _ _))[L' [U' [LU' _ _ _]]]]]] := theorem_18 C0 g0.
by exists L', U'.
Qed.

Example scalar_growth_applies : exists L U, block_LU (scalar_blocks 3) M L U.
Proof.
have [_ _ C0 g0] := constants_valid.
have [c [p [_ _ /(_ 3%N M isT (M_is_stable _ _))[L [U [LU _ _]]]]]] := proposition_13 C0 g0.
have [c' [p' [_ _ /(_ 3%N M isT (M_is_stable _ _))[L' [U' [LU' _ _ _]]]]]] := theorem_14 C0 g0.
by exists L', U'.
Qed.

Example quasi_orthogonality_applies : quasi_orthogonality u uh (C_of 3 1).
Proof.
have [order _ C0 g0] := constants_valid.
have [c [delta [_ _ /(_ _ _ _ _ _ _ _ _ method) bound]]] := inf_sup_implies_quasi_orthogonality C0 g0.
exact: inf_sup_implies_quasi_orthogonality_explicit order method.
Qed.

Example linear_convergence_applies : linear_convergence eta (C_lin 1) (q_lin 3 1 (1 / 2) 1 1).
Proof.
have [order half C0 one] := constants_valid.
have [c [q [_ _ /(_ _ _ _ _ _ _ _ _ _ method reduction reliable monotone) bound]]] :=
  inf_sup_implies_linear_convergence 1 C0 one half one one.
exact (inf_sup_implies_linear_convergence_explicit order half one one method reduction reliable monotone).
Qed.

Example section_3_applies : exists C q : R, q < 1 /\ linear_convergence eta C q.
Proof.
have [/andP[g0 gC] half _ one] := constants_valid; have C0 := Orthogonality.C_of_ge0 g0 gC.
have summable := lemma_5 half one C0 reduction reliable quasi_orthogonality_applies.
have [d0 /ltW d1] := Orthogonality.delta_bounds g0 gC.
have [||_ /(_ (-1))[N /(_ N.+1 (leqnSn N)) qlog]] :=
  @remark_7 _ _ 1 (3 * C_qo 3 1) (delta_qo 3 1) _ half one _ C0.
- by rewrite d0 d1.
- by move=> N N0; apply: Orthogonality.C_of_le => //; lia.
have D1 k (_ : (0 < k)%N) := D_of_gt1 1 half one (C0 k.-1).
have [q1 _ linear] := lemma_6 D1 summable (ltn0Sn N) (le_lt_trans qlog (ltrN10 _)) one monotone.
by do 2 eexists; split; last exact: linear.
Qed.

(** * Lemma 5 needs C(N) >= 0, which the paper does not say *)

Example lemma_5_needs_a_sign (exact := fun _ : nat => u) (eta := fun l => if l is 0%N then 1 else 0 : R) :
  [/\ estimator_reduction exact eta (1 / 2) 1, reliability u exact eta 1,
      quasi_orthogonality u exact (fun=> - (2)) & ~ summability eta (D_of (1 / 2) 1 1 (fun=> - (2)))].
Proof.
have zero : norm (u - u) = 0 by rewrite subrr norm_0.
rewrite /exact /eta; split=> [l|l|l N|/(_ 0%N 1%N isT)]; rewrite ?zero.
- by case: l => [|l] /=; lra.
- by case: l => [|l]; lra.
- by rewrite big1 => [|k _]; lra.
have -> : D_of (1 / 2) 1 1 (fun=> - (2)) 1 = - (2) by rewrite /D_of; rfield.
by rewrite big_ltn // big_nat1 /= => ?; lra.
Qed.
