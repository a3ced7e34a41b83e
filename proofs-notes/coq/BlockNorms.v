(* The block Schatten norms (Lemma 15) and block truncation in them (Lemma 16).

     unit_Db blk X             X is in the paper's D_b and has spectral norm at most 1
     block_norm blk N A        the supremum of N (A X) over those X
     block_schatten m blk p A  the paper's |A|_(b,p) *)
From InfSup Require Import Prelude Definitions Norms Schatten Blocks Truncation.

Definition unit_Db n m (blk : 'I_n -> nat) (X : 'M[R]_(n, m)) :=
  (forall i (c : 'I_m), blk i != c -> X i c = 0) /\ spectral X <= 1.

Definition block_norm n m (blk : 'I_n -> nat) (N : 'M[R]_(n, m) -> R) (A : 'M[R]_n) : R :=
  sup (unit_Db blk) (fun X => N (A *m X)).

Definition block_schatten n m (blk : 'I_n -> nat) p := block_norm blk (@schatten p n m).

Section BlockNorms.
Variables (n m : nat) (blk : 'I_n -> nat).
Implicit Types (A B : 'M[R]_n) (X : 'M[R]_(n, m)).
Local Notation Q j := (block blk j).
Local Notation bs j := (block_schatten m blk (2 ^ j.+1)).

Lemma unit_Db0 : unit_Db blk (0 : 'M[R]_(n, m)).
Proof.
by split=> [i c _|]; rewrite ?mxE //; apply: le_trans (spectral_le_norm2 _) _; rewrite norm2_0 ler01.
Qed.

Lemma spectral_mul_Db A X : unit_Db blk X -> spectral (A *m X) <= spectral A.
Proof. by move=> [_ X1]; rewrite -[leRHS]mulr1 spectralM. Qed.

Lemma block_schatten_le j A c : (forall X, unit_Db blk X -> dyadic j (A *m X) <= c) -> bs j A <= c.
Proof. by move=> le; apply: sup_le unit_Db0 => X /le; rewrite schattenE. Qed.

Lemma le_block_schatten j A X : unit_Db blk X -> dyadic j (A *m X) <= bs j A.
Proof.
rewrite -schattenE; apply: (le_sup (f := fun X => schatten _ (A *m X))) => X' /(spectral_mul_Db A).
by rewrite schattenE; exact: dyadic_le_spectral.
Qed.

Lemma block_schattenD j A B : bs j (A + B) <= bs j A + bs j B.
Proof.
apply: block_schatten_le => X Db; rewrite mulmxDl.
by apply: le_trans (dyadicD _ _ _) _; rewrite ler_add ?le_block_schatten.
Qed.

Lemma block_schattenM j A B c : spectral A <= c -> bs j (A *m B) <= c * bs j B.
Proof.
move=> Ac; apply: block_schatten_le => X Db; rewrite -mulmxA.
exact: le_mul_trans (dyadicM _ _ Ac) (le_trans _ Ac) (le_block_schatten _ _ Db).
Qed.

Lemma block_schattenZ j A c : bs j (c *: A) <= `|c| * bs j A.
Proof.
rewrite -mul_scalar_mx block_schattenM // -scalemx1 -[leRHS]mulr1.
exact: le_mul_trans (spectralZ _ _) _ (spectral1 _).
Qed.

Theorem lemma_15_i j A B : bs j (A *m B) <= spectral A * bs j B.
Proof. exact: block_schattenM. Qed.

(* X holds the normalized blocks of x, and y their lengths. *)
Lemma factor_through_Db (x : 'cV[R]_n) : block_structure m blk ->
  exists X (y : 'cV[R]_m), [/\ unit_Db blk X, x = X *m y & norm2 y = norm2 x].
Proof.
move=> [_ lt]; pose len c := norm2 (Q c *m x).
pose X := \matrix_(i < n, c < m) if blk i == c then x i ord0 / len c else 0.
pose y : 'cV[R]_m := \col_c len c.
have block_of (z : 'cV[R]_m) (c : 'I_m) : Q c *m (X *m z) = (z c ord0 / len c) *: (Q c *m x).
  apply/colP => i; rewrite [RHS]mxE !keep_rows; case: eqP => [e|]; last by rewrite mulr0.
  rewrite mxE (bigD1 c) //= mxE e eqxx big1 => [|c' ne]; first by rewrite addr0; rring.
  by rewrite mxE e val_eqE eq_sym (negPf ne) mul0r.
have pattern i (c : 'I_m) : blk i != c -> X i c = 0 by rewrite mxE => /negPf->.
have contraction : spectral X <= 1.
  apply: spectral_le => [|z]; first exact: ler01.
  rewrite mul1r le_of_sqr // -(pythagoras _ lt) norm2_vector; apply: ler_sum => c _.
  rewrite block_of norm2Z exprMn real_normK ?num_real // -exprMn -/(len c).
  by have [->|/divfK->//] := eqVneq (len c) 0; rewrite mulr0 expr0n sqr_ge0.
have product : x = X *m y.
  rewrite -[LHS]mul1mx -[RHS]mul1mx -(sum_blocks lt) !mulmx_suml; apply: eq_bigr => c _.
  rewrite block_of mxE; have [->|/norm2_gt0 positive] := eqVneq (Q c *m x) 0; first by rewrite scaler0.
  by rewrite divff ?scale1r ?gt_eqF.
have length : norm2 y = norm2 x.
  apply: eq_of_sqr; rewrite // norm2_vector -(pythagoras _ lt).
  by apply: eq_bigr => c _; rewrite mxE.
by exists X, y.
Qed.

Lemma spectral_by_Db A c : block_structure m blk ->
  (forall X, unit_Db blk X -> spectral (A *m X) <= c) -> spectral A <= c.
Proof.
move=> blocks le; apply: spectral_le => [|x]; first exact: le_trans (le _ unit_Db0).
by have [X [y [/le AX xE <-]]] := factor_through_Db x blocks; rewrite xE mulmxA norm2M.
Qed.

Theorem lemma_15_ii j A : block_structure m blk -> spectral A <= bs j A.
Proof.
move=> blocks; apply: spectral_by_Db => // X Db.
exact: le_trans (spectral_le_dyadic j _) (le_block_schatten _ _ Db).
Qed.

Theorem lemma_15_ii_spectral A : block_structure m blk -> block_norm blk (@spectral n m) A = spectral A.
Proof.
move=> blocks; apply/eqP; rewrite eq_le; apply/andP; split.
  exact: sup_le (@spectral_mul_Db A) unit_Db0.
by apply: spectral_by_Db => // X; exact: (le_sup (@spectral_mul_Db A)).
Qed.

Theorem lemma_15_iii j A : bs j A <= m%:R `^ (2 ^ j.+1)%:R^-1 * spectral A.
Proof. by apply: block_schatten_le => X Db; rewrite mulrC dyadic_le_spectral // spectral_mul_Db. Qed.

Lemma col_Db X c : unit_Db blk X -> col c X = Q c *m col c X.
Proof. by move=> [zero _]; entrywise i k; case: ifPn => // /zero. Qed.

(* The hypothesis on C says that C(0:j, j) = B_j A(0:j, j) and that C is zero below. *)
Theorem lemma_15_iv A C (B : forall j, 'M[R]_#|[set i | (blk i <= j)%N]|) b : (0 < m)%N ->
  (forall j, (j < m)%N -> C *m Q j = pad blk j (B j) *m A *m Q j) ->
  (forall j, (j < m)%N -> spectral (B j) <= b) ->
  block_schatten m blk 2 C <= b * block_schatten m blk 2 A.
Proof.
move=> m0 column Bb; have b0 : 0 <= b by exact: le_trans (Bb _ m0).
apply: (@block_schatten_le 0) => X Db; apply: le_mul_trans (b0) (le_block_schatten 0 A Db).
rewrite !dyadic0; apply: norm2_by_cols => // c; rewrite !col_mul (col_Db c Db) mulmxA column //.
by rewrite -2!mulmxA norm2M // spectral_pad // Bb.
Qed.

Lemma upper_part_Db A X : unit_Db blk X -> upper_part blk A *m X = trunc blk (scalar_blocks m) (A *m X).
Proof.
move=> [zero _]; apply/matrixP => i c; rewrite !mxE /scalar_blocks.
case: ifP => le; [apply: eq_bigr | apply: big1] => k _; rewrite mxE;
  by have [->|/zero->] := eqVneq (blk k) c; rewrite ?le ?mul0r ?mulr0.
Qed.

(* The paper states j = 0 and j = 1. *)
Theorem lemma_16 j A : bs j (upper_part blk A) <= 2 ^+ j * bs j A.
Proof.
apply: block_schatten_le => X Db; rewrite upper_part_Db //.
by apply: le_mul_trans (dyadic_trunc _ _ _ _) _ (le_block_schatten _ _ Db); rewrite exprn_ge0 ?ler0n.
Qed.

End BlockNorms.
Global Opaque block_schatten.
