#!/usr/bin/env bash
# Has Coq accept the theorems of true certificates, and refuse false ones. Usage: scripts/formal-test.sh MESHCERT
set -euo pipefail
meshcert=$(realpath "$1")
cd "$(dirname "$0")/.."
library=$PWD/formal
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
  echo "$*" >&2
  cat "$scratch/log" >&2
  exit 1
}

coq() { (cd "$scratch" && timeout 300 coqc -Q "$library" Meshcert "$1.v" >log 2>&1); }

# Coq accepts the file, with the axioms of the standard real numbers and no other.
accepts() {
  coq "$1" || fail "Coq refuses $1."
  grep -qx 'Axioms:' "$scratch/log" || fail "$1 prints no assumptions."
  local others
  others=$(grep -o '^[^ ]\+' "$scratch/log" | grep -vxF -e Axioms: \
    -e ClassicalDedekindReals.sig_forall_dec -e ClassicalDedekindReals.sig_not_dec \
    -e FunctionalExtensionality.functional_extensionality_dep || true)
  [ -z "$others" ] || fail "$1 rests on more than the real numbers: $others"
  echo "proved: $1"
}

# proves NAME CERTIFICATE [FLAGS OF SHOW]
proves() {
  "$meshcert" show "$2" --format coq "${@:3}" -o "$scratch/$1.v"
  accepts "$1"
}

# certifies NAME ARGUMENTS OF CERTIFY
certifies() {
  "$meshcert" certify "${@:2}" -o "$scratch/$1.json" >"$scratch/log" 2>&1 || fail "No certificate for $1."
  proves "$1" "$scratch/$1.json"
}

# refuses WHAT NAME THEOREM EDIT: after the edit of a proved file, the test of that theorem is false.
refuses() {
  sed "$4" "$scratch/$2.v" >"$scratch/forged.v"
  if coq forged; then fail "Coq accepts $1."; fi
  grep -q 'Unable to unify "true" with "false"' "$scratch/log" || fail "$1 fails for another reason."
  local line theorem
  line=$(sed -n 's/^File .*, line \([0-9]*\),.*/\1/p' "$scratch/log")
  theorem=$(head -n "$line" "$scratch/forged.v" | grep '^Theorem' | tail -n 1)
  [ "$theorem" = "Theorem $3 :" ] || fail "$1 fails in $theorem"
  echo "refused: $1"
}

scripts/formal.sh
if grep -wE 'Admitted|admit|Axioms?|Parameters?|Conjectures?|Unset' formal/*.v; then
  echo "The library must prove all that it states." >&2
  exit 1
fi

cat >"$scratch/not_vacuous.v" <<'COQ'
From Meshcert Require Import Definitions.
From Meshcert Require Example.
Theorem both : ~ mesh_ratio_le torus (lattice 5 1 2) 1.4142 /\ mesh_ratio_is torus (lattice 5 1 2) (sqrt 2%Q).
Proof. exact (conj Example.a_bound_just_under_is_false Example.the_ratio_is_root_two). Qed.
Print Assumptions both.
COQ
accepts not_vacuous

cat >"$scratch/in_the_square.v" <<'COQ'
From Meshcert Require Import Definitions.
From Meshcert Require Square.
Theorem both_ends : forall N y z periodic, (2 <= N)%Z -> mesh_ratio_is torus (lattice N y z) periodic ->
  mesh_ratio_le square (lattice N y z) (2 * periodic) /\
  forall rho, mesh_ratio_le square (lattice N y z) rho -> 2 * sqrt (periodic * periodic - 1) <= rho.
Proof. exact Square.both_ends. Qed.
Print Assumptions both_ends.
COQ
accepts in_the_square

# The paper's designs.
for name in nested-optimum-8 korobov-4 korobov-8 kronecker-optimum-8 linear-4 linear-8 cross cube-root-2; do
  proves "${name//-/_}" "certificates/$name.json"
done

# Every shape of file, and the fields that are hardest for the tests.
for name in nested nested-common-factor kronecker kronecker-three-real-roots \
  lattice lattice-large lattice-long optimum optimum-kappa; do
  proves "${name//-/_}" "fixtures/version-1/$name.json"
done
proves exact_bound fixtures/version-1/nested.json --pair 1,2
proves rounded certificates/nested-optimum-8.json --digits 4
proves later_pair fixtures/version-1/kronecker.json --pair 2,3
certifies brief nested --family korobov -d 3 --levels 1..12 --brief
certifies prime_two nested --poly x^2-x-4 --prime 2 --root 0 --directions 3:-4,3:4 --digits 40
certifies hexadecimal nested --family korobov -d 2 --levels 150
certifies colliding lattice --vector 1,2,4,0 --points 12
certifies supremum nested --directions 1:-4,3:-5 --supremum
# Here D = 25, so the bound on the separation is exactly 0.1.
certifies exact_separation nested --poly x^2-22x+2 --prime 5 --root 3 --directions 1:0,0:1

# Tables: runs of sizes, the torus and a repeated point; the size that is promised; and other ranges and units.
proves pairs fixtures/version-2/points.json
proves runs fixtures/true/projections-table.json
awk 'BEGIN { x = 1; for (n = 0; n < 6 * 128; n++) { x = x * 16807 % 2147483647
  printf "%.17g%s", x / 2147483647, (n % 6 == 5 ? "\n" : ",") } }' >"$scratch/random.csv"
certifies six_coordinates points "$scratch/random.csv" --projections full
printf '%s\n' 12,-1,0.5 19,2.5e-1,1/3 10,1,2 20,-0.75,2.5 >"$scratch/small.csv"
ranges=("$scratch/small.csv" --bounds "10:20,-1:1,0:2.5" --projections full --periodic)
certifies scaled points "${ranges[@]}"
certifies own_units points "${ranges[@]}" --own-units

# Cubic fields, with one real root and with three. The last has a norm form that the prime divides.
proves triples certificates/triples-8.json
certifies real_cubic nested --poly x^3-3x-1 --prime 17 --root 3 --directions 1:0:0,0:1:0,0:0:1 --levels 1
certifies content nested --poly x^3-x-1 --prime 5 --root 2 --directions 3:2:1,-2:2:1,3:-3:1 --levels 1

refuses "a bound lowered in its last digit" exact_bound every_level 's/ 1\.5%Q/ 1.499999999999999999999%Q/'
refuses "a lowered bound" nested_optimum_8 every_level 's/22\.2462354[0-9]*%Q/22.2462354%Q/'
refuses "a lowered bound by D" nested_optimum_8 paper_bounds 's/97\.9417824[0-9]*%Q/97.9417824%Q/'
refuses "a wrong root" nested every_level 's/root := 4/root := 5/'
refuses "a double root" nested every_level 's/prime := 11; root := 4/prime := 5; root := 3/'
refuses "a reducible quadratic" nested every_level 's/q1 := -1; q0 := -1/q1 := -3; q0 := -4/'
refuses "a direction that is not admissible" nested every_level 's/(2,1)\]/(2,1); (4,-1)]/; s/[0-9.]*%Q/1000%Q/'
refuses "a direction twice" nested every_level 's/(2,1)\]/(2,1); (2,1)]/; s/[0-9.]*%Q/1000%Q/'
refuses "a wrong generating vector" nested generating_vector 's/; 4032\]/; 4033]/'
refuses "a lowered ratio of the levels" nested measured_levels 's/2930 # 121/2929 # 121/'
refuses "a wrong covering radius" nested stored_radii 's/1105 # 29282/1104 # 29282/'
# The other basis spans the same lattice, and the radii are what Lemma 5 would give for it.
refuses "an unreduced basis" nested stored_radii \
  's/((1,-3), (-3,-2)), (5 # 242)%Q, (1105 # 29282)/((1,-3), (-2,-5)), (5 # 242)%Q, (1885 # 29282)/'
refuses "a raised κ" kronecker paper_inequality 's/0\.03074298[0-9]*%Q/0.03074299%Q/'
refuses "a real root that does not exist" kronecker paper_inequality 's/real_root := 1/real_root := 2/'
refuses "a reducible cubic" kronecker paper_inequality 's/c1 := -1; c0 := -1/c1 := 0; c0 := -1/; s/[0-9.]*%Q/0%Q/'
refuses "a raised dual constant" kronecker every_size 's/0\.15118013[0-9]*%Q/0.1513%Q/'
refuses "a lowered bound for every size" kronecker every_size 's/68\.048397[0-9]*%Q/68%Q/'
refuses "a lowered covering radius" scaled covering_1 's/0\.886119156[0-9]*%Q/0.886119155%Q/'
refuses "a lowered covering radius on the torus" scaled covering_2 's/0\.687948991[0-9]*%Q/0.68794899%Q/'
refuses "a raised lower end" scaled covering_1 's/0\.886119155[0-9]*%Q/0.886119156%Q/'
refuses "a raised separation" scaled separation_1 's/2549 # 11520/2550 # 11520/'
refuses "a lowered separation" scaled separation_1 's/2549 # 11520/2548 # 11520/'
# Rows 0 and 1 are twice that far apart on the torus.
refuses "a pair that is not the closest" scaled separation_2 's/89 # 6400/677 # 11520/; s/columns_2 2 3/columns_2 0 1/'
refuses "a missing box" scaled covering_1 '0,/(Halve [0-9] (Box .*/s//(/'
refuses "a box without weights" scaled covering_1 '0,/(W [0-9]* [0-9]* E)/s//E/'
refuses "a hole outside the cube" scaled covering_1 's/; 1 # 1; 935/; 2 # 1; 935/'
refuses "a lowered ratio of a table" scaled mesh_ratio_1 's/1\.88379416[0-9]*%Q/1.88379416%Q/'
refuses "a short column" scaled well_formed 's/\[12; 19; 10; 20\]/[12; 19; 10]/'
refuses "a row past the table" scaled separation_1 's/first_rows 4/first_rows 5/'
refuses "a raised separation of triples" real_cubic every_level 's/0\.07801329[0-9]*%Q/0.0780133%Q/'
refuses "a lowered ratio of triples" real_cubic every_level 's/29\.8986[0-9]*%Q/29.8%Q/'
refuses "dependent directions" real_cubic every_level 's/\[0;0;1\]\]/[1;1;0]]/'
refuses "a direction of two parts" real_cubic every_level 's/\[0;1;0\]/[0;1]/'
echo "Coq proved every true theorem, and refused every false one."
