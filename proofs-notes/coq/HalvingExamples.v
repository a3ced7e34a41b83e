(* The theorems of HalvingTheorems.v, applied to the non-symmetric problem of Examples.v, where K = 3.
   Its first two squared steps add up to twice the squared error, so C(1) = 1 would be false. *)
From InfSup Require Import Prelude Definitions Examples HalvingTheorems.

(* For K = 1 the bound is Pythagoras. *)
Example halving_is_pythagoras (gamma : R) N : 0 < gamma -> C_halving gamma gamma N = 1.
Proof.
move=> gamma0; rewrite /C_halving /halving_factor /cosine divff ?gt_eqF // !expr1n divr1 subrr sqrtr0.
by rewrite addr0 expr1n !mulr1 min_r // ler1n.
Qed.

Example halving_is_small : C_halving 3 1 1 <= 72.
Proof.
have K_ge1 : 1 <= 3 :> R by lra.
rewrite /C_halving /halving_factor divr1 up_lognn // min_l; last lra.
by have := cosine_lt1 K_ge1; lra.
Qed.

Lemma ordered : 0 < (1 : R) <= 3.
Proof. by rewrite ltr01 ler1n. Qed.

Example halving_applies : quasi_orthogonality u uh (C_halving 3 1).
Proof. exact: quasi_orthogonality_by_halving ordered method. Qed.

Example halving_of_sums_applies : norm (uh 2 - uh 0) ^+ 2
  <= halving_factor (3 / 1) 2 * \sum_(0 <= k < 2) norm (uh k.+1 - uh k) ^+ 2.
Proof. by have /andP[gamma0 le] := ordered; exact: (galerkin_distance_by_halving gamma0 le method 0 2). Qed.

Example factors_by_halving_applies :
  exists L U, block_LU two_blocks M L U /\ spectral L <= 3 * Num.sqrt (1 + cosine 3).
Proof.
have [L [U [LU _ _ [bound _ _ _]]]] := factors_by_halving ordered two_blocks_structure (M_is_stable _ _).
by exists L, U; move: bound; rewrite /halving_factor divr1 up_lognn.
Qed.
