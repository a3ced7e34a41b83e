(* Triangular truncation in the Schatten norms (Lemma 11) and in the spectral norm (Lemma 17).

     masked r A       A with zeros where r i k fails
     trunc f g A      A with zeros where row i has a larger number f i than its column's g k
     upper_part blk A the paper's U_b(A), and its U(A) for scalar blocks *)
From InfSup Require Import Prelude Definitions Norms Schatten Blocks.

Definition masked n m (r : 'I_n -> 'I_m -> bool) (A : 'M[R]_(n, m)) :=
  \matrix_(i, k) if r i k then A i k else 0.

Definition trunc n m (f : 'I_n -> nat) (g : 'I_m -> nat) := masked (fun i k => f i <= g k)%N.

Definition upper_part n (blk : 'I_n -> nat) := trunc blk blk.

Lemma upper_part_column n (blk : 'I_n -> nat) A j :
  upper_part blk A *m block blk j = upto blk j *m A *m block blk j.
Proof. by entrywise i k; case: eqP => // ->. Qed.

Lemma upper_partZ n (blk : 'I_n -> nat) c A : upper_part blk (c *: A) = c *: upper_part blk A.
Proof. by entrywise i k; case: ifP; rewrite ?mulr0. Qed.

Lemma upper_part_sum n (blk : 'I_n -> nat) I (r : seq I) A :
  upper_part blk (\sum_(k <- r) A k) = \sum_(k <- r) upper_part blk (A k).
Proof.
apply: big_morph => [B B'|]; entrywise i k; last exact: if_same.
by case: ifP; rewrite ?addr0.
Qed.

(** * Lemma 11 *)

Lemma gram_of_trunc n m f g (A : 'M[R]_(n, m)) (T := trunc f g A) :
  T^T *m T = trunc g g (T^T *m A) + (trunc (fun k => (g k).+1) g (T^T *m A))^T.
Proof.
entrywise a b; case: leqP => ab; rewrite ?addr0 ?add0r; apply: eq_bigr => i _; rewrite !mxE.
  by do 2 case: ifP; rewrite ?mul0r //; lia.
by rewrite mulrC; do 2 case: ifP; rewrite ?mul0r //; lia.
Qed.

(* Cotlar's trick: T^T T is the sum of two truncations of T^T A, which lives in the norm for half of p. *)
Lemma dyadic_trunc j n m f g (A : 'M[R]_(n, m)) : dyadic j (trunc f g A) <= 2 ^+ j * dyadic j A.
Proof.
elim: j n m f g A => [|j IH] n m f g A.
  rewrite !dyadic0 mul1r le_of_sqr // !norm2_sum_sqr; do 2 (apply: ler_sum => ? _).
  by rewrite mxE; case: ifP; rewrite // expr0n sqr_ge0.
have two0 k : 0 <= 2 ^+ k :> R by rewrite exprn_ge0 ?ler0n.
set T := trunc f g A.
have square : dyadic j.+1 T ^+ 2 <= 2 ^+ j * dyadic j (T^T *m A) + 2 ^+ j * dyadic j (T^T *m A).
  rewrite dyadicS gram_of_trunc; apply: le_trans (dyadicD _ _ _) _.
  by rewrite dyadic_tr; apply: ler_add; exact: IH.
have product := ler_wpmul2l (two0 j) (hoelder j T A).
apply: le_of_sqr_le_mul; first by rewrite mulr_ge0.
by rewrite [2 ^+ j.+1]exprS; lra.
Qed.

(* The paper's j is j + 1 here: its claim fails for j = 0. *)
Theorem lemma_11 j n (M : 'M[R]_n) :
  schatten (2 ^ j.+1) (upper_part (scalar_blocks n) M) <= 2 ^+ j * schatten (2 ^ j.+1) M.
Proof. by rewrite !schattenE dyadic_trunc. Qed.

(** * Lemma 17 *)

Lemma spectral_pinching n (f g : 'I_n -> nat) (M : 'M[R]_n) :
  spectral (masked (fun i k => f i == g k) M) <= spectral M.
Proof.
apply: (@spectral_by_blocks _ _ f g) => c; exists (block f c *m M); last exact: spectral_keep_rows.
by entrywise i k; case: eqP => [->|]; rewrite ?if_same // eq_sym.
Qed.

(* Within groups of 2^s blocks, the truncation is a sum of s + 1 pinchings. *)
Lemma truncation_in_groups n (blk : 'I_n -> nat) (M : 'M[R]_n) s :
  spectral (masked (fun i k => (blk i <= blk k) && (blk i %/ 2 ^ s == blk k %/ 2 ^ s))%N M)
  <= s.+1%:R * spectral M.
Proof.
elim: s => [|s IH].
  have -> : masked (fun i k => (blk i <= blk k) && (blk i %/ 2 ^ 0 == blk k %/ 2 ^ 0))%N M
          = masked (fun i k => blk i == blk k) M.
    by entrywise i k; rewrite !divn1; congr (if _ then _ else _); lia.
  by rewrite mul1r spectral_pinching.
set small := masked _ M in IH; set large := masked _ M.
(* Joining the groups in pairs adds the corner between each even group and the next one.
   It is where f and g agree. *)
pose f i := (2 * (blk i %/ 2 ^ s) + 2)%N.
pose g k := if (blk k %/ 2 ^ s %% 2 == 1)%N then (2 * (blk k %/ 2 ^ s))%N else 1%N.
have -> : large = small + masked (fun i k => f i == g k) M.
  entrywise i k; rewrite /f /g expnSr !divnMA; clear.
  have := @leq_div2r (2 ^ s) (blk i) (blk k); have := @leq_div2r (2 ^ s) (blk k) (blk i).
  move: (blk i %/ _)%N (blk k %/ _)%N => a b.
  by case: (b %% 2 =P 1)%N => ? ? ?; do 3 case: ifP; rewrite ?addr0 ?add0r //; lia.
rewrite mulrSr mulrDl mul1r.
exact: le_trans (spectralD _ _) (ler_add IH (spectral_pinching f g M)).
Qed.

(* up_log 2 m is the ceiling of the binary logarithm of m. *)
Theorem lemma_17 n m (blk : 'I_n -> nat) (M : 'M[R]_n) :
  block_structure m blk -> spectral (upper_part blk M) <= (up_log 2 m).+1%:R * spectral M.
Proof.
move=> [_ lt]; apply: le_trans (truncation_in_groups blk M _); rewrite le_eqVlt; apply/predU1l.
congr spectral; entrywise i k.
by rewrite !divn_small ?andbT //; apply: leq_trans (lt _) (up_logP _ _).
Qed.
