#!/bin/bash
# Runs the win-x64 builds of the three samples under Wine, which has no ICU and a local code page, as an older Windows has.
# Needs Debian's wine, wine64, jq and bsdutils. It is not part of `dotnet test`.
#   scripts/test-wine.sh [--no-build]
set -euo pipefail

repo=$(realpath "$(dirname "$0")/..")
build=$repo/artifacts/wine
programs=$build/programs

# The samples silence the solvers that they can. This program lets HiGHS print its banner.
write_noisy_program() {
  mkdir -p "$build/Noisy"
  cat >"$build/Noisy/Noisy.csproj" <<'XML'
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
  </PropertyGroup>
  <ItemGroup>
    <ProjectReference Include="$(RepoRoot)src/BessGen.Studies/BessGen.Studies.csproj" />
  </ItemGroup>
</Project>
XML
  cat >"$build/Noisy/Program.cs" <<'CSHARP'
using System.CommandLine;
using BessGen.Studies.Commands;
using Google.OrTools.LinearSolver;

var solve = new CommonOptions().Bind(new Command("solve"), run =>
{
    using var solver = Solver.CreateSolver("HIGHS");
    solver.Maximize(solver.MakeIntVar(0, 1, "x"));
    solver.Solve();
    run.PrintJson(json => json.WriteNumber("objective", solver.Objective().Value()));
    solver.Solve();
    return 0;
});
return CommandLineApp.Run(new RootCommand { solve }, args);
CSHARP
}

if [ "${1:-}" != --no-build ]; then
  write_noisy_program
  for project in "$repo"/samples/{Spt,Arbitrage,Tep} "$build/Noisy"; do
    dotnet publish "$project" -c Release -r win-x64 --self-contained -o "$programs" --artifacts-path "$build/build" -m:1 -v quiet
  done
fi

work=$(mktemp -d)
export WINEPREFIX=$work/prefix WINEDEBUG=-all LC_ALL=C.UTF-8
trap 'wineserver --kill || true; wineserver --wait; rm -rf "$work"' EXIT
cd "$work"
wine wineboot --init >/dev/null 2>&1

failures=0
check() {
  local claim=$1
  shift
  : >output.txt >error.txt
  if "$@"; then
    echo "ok      $claim"
  else
    echo "FAILED  $claim"
    head -c 1000 output.txt error.txt
    failures=$((failures + 1))
  fi
}
run() { wine "$programs/$1.exe" "${@:2}" >output.txt 2>error.txt </dev/null; }
is_document() { jq --exit-status --slurp "length == 1 and (.[0] | $1)" output.txt >/dev/null; }

name='Süd 田中'
printf 'Name,MaxEnergy,InitialEnergy,MaxCharge,MaxDischarge,RoundTripEfficiency\n%s,1,0,1,1,1\n' "$name" >"$name.csv"
printf 'signal\n-1\n3\n' >signal.csv
cat >autumn.csv <<'CSV'
MTU (CET/CEST),price
29.10.2023 01:00 - 29.10.2023 02:00,20
29.10.2023 02:00 - 29.10.2023 03:00,5
29.10.2023 02:00 - 29.10.2023 03:00,30
29.10.2023 03:00 - 29.10.2023 04:00,10
CSV
printf 'time,price\n2024-03-10 00:00,5\n2024-03-10 01:00,30\n2024-03-10 03:00,10\n' >spring.csv
trade=(Arbitrage --batteries "$name.csv" --formulation Exact)

# The optima: one unit bought at 5 and sold at 30, a signal missed by 0 and then by 2, and Garver's published cost.
has_optimum() { run "${@:2}" --json && is_document ".results[0] | .status == \"Optimal\" and (.objective - $1 | fabs) < 1e-4"; }
trades() { has_optimum 25 "${trade[@]}" --prices "$@"; }
solves() {
  case $1 in
    Arbitrage) trades autumn.csv ;;
    Spt) has_optimum 4 Spt --batteries "$name.csv" --signal signal.csv --formulation Exact ;;
    Tep) has_optimum 200 Tep --case "$repo/samples/Tep/examples/garver-fixed.json" --formulation Exact ;;
  esac
}
runs_every_formulation() {
  run "$1" --json --out "$name/$1" && is_document '.results | length > 1 and all(.status == "Optimal")' && [ -s "$name/$1/report.html" ]
}
studies() { run "$1" study --fleet 1-2 --instances 2 --formulation Exact,SimpLp "${@:2}" --json && is_document 'has("error") | not'; }
names_in_output() { run "${trade[@]}" --prices autumn.csv && grep -qF "($name)" output.txt; }
names_in_pipe() { wine "$programs/Arbitrage.exe" "${trade[@]:1}" --prices autumn.csv </dev/null | cat >output.txt && grep -qF "($name)" output.txt; }
names_in_error() { ! run "${trade[@]}" --prices "$name.xlsx" && grep -qF "$name.xlsx" error.txt; }
names_on_console() {
  script --quiet --return --command "stty cols 200 rows 50; wine '$programs/Arbitrage.exe' --batteries '$name.csv' --prices autumn.csv --json" /dev/null >output.txt </dev/null &&
    grep -q 'Süd.*田.*中' output.txt && grep -qF '"schema"' output.txt
}
banner_is_printed() { run Noisy && grep -q HiGHS output.txt; }
banner_is_kept_out() { run Noisy --json && is_document '.objective == 1' && grep -q HiGHS error.txt; }
error_is_a_document() { ! run "${trade[@]}" --prices "$name.xlsx" --json && is_document ".error | contains(\"$name\")"; }
help_is_printed() { run Spt solve --json --help && grep -qF -- --signal output.txt; }

for sample in Spt Arbitrage Tep; do
  check "$sample gives a known optimum" solves $sample
  check "$sample runs every formulation and writes its report" runs_every_formulation $sample
done
check "Spt runs a study" studies Spt
check "Tep runs a study" studies Tep --days 2
check "a zone is inferred" trades spring.csv
check "a zone has its IANA name" trades spring.csv --time-zone America/Chicago
check "a zone has its Windows name" trades spring.csv --time-zone "Central Standard Time"
check "output to a file keeps every character" names_in_output
check "output to a pipe keeps every character" names_in_pipe
check "an error keeps every character" names_in_error
check "a console shows every character" names_on_console
check "a native solver prints to standard output" banner_is_printed
check "under --json it prints to standard error" banner_is_kept_out
check "under --json an error is a document" error_is_a_document
check "under --json the help is printed" help_is_printed

# Wine takes TEMP and TMP from the registry, and not from this shell.
use_temporary_folder() {
  for variable in TEMP TMP; do
    wine reg add 'HKCU\Environment' /v $variable /d "$1" /f >/dev/null
  done
  wineserver --kill && wineserver --wait
  wine cmd /u /c 'echo %TMP%' | iconv -f UTF-16LE | grep -qF "$1"
}
mkdir "$WINEPREFIX/drive_c/田中"
# A drive that is not there keeps anything from making the missing folder.
for folder in 'C:\田中' 'Q:\missing'; do
  check "the temporary folder is $folder" use_temporary_folder "$folder"
  for sample in Spt Arbitrage Tep; do
    check "$sample gives a known optimum there" solves $sample
    check "$sample runs every formulation there" runs_every_formulation $sample
  done
done

echo "$failures failed"
[ $failures = 0 ]
