#include "model/problem.hpp"

#include <algorithm>
#include <catch2/catch.hpp>

#include "model/io/text.hpp"
#include "model/kinds/elliptic.hpp"
#include "model/kinds/stokes.hpp"
#include "tests/model/meshes.hpp"
#include "tests/support/program.hpp"

using namespace infsup::model;
using namespace infsup::test;
using Catch::Contains;

namespace {

const std::string stokes_head = "kind = \"stokes\"\nmesh = \"square.msh\"\n";
const std::string elliptic_head = "kind = \"elliptic\"\nmesh = \"square.msh\"\n";

Problem problem_of(const std::string& text) {
  const Scratch scratch;
  scratch.write("square.msh", square_msh_2);
  return read_problem(scratch.write("p.toml", text));
}

// The entries of the left edge, the right edge, and the two untagged ones.
std::vector<int> entries_of(const std::string& boundary) {
  const Problem problem = problem_of(elliptic_head + boundary);
  const auto& data = problem.as<EllipticData>();
  std::vector<int> entries;
  for (const std::vector<int>& tags : {std::vector{1, 2}, {2}, {}}) {
    entries.push_back(
        data.condition_of_part.at(std::ranges::find(data.mesh.parts, tags) - data.mesh.parts.begin()));
  }
  return entries;
}

}  // namespace

TEST_CASE("a problem file gives its data, and defaults for the rest") {
  const Problem problem = problem_of(elliptic_head + R"(degree = 2
diffusion = [[2, "a"],  # a comment with " and [
             ['0', """1 + b"""]]
[define]
b = "a*y"
a = "x^2"
[adapt]
theta = 0.3
max_dofs = 1e5
max_levels = 1_000
)");
  const auto& data = problem.as<EllipticData>();
  CHECK(data.degree == 2);
  CHECK(data.coefficients.diffusion.at(1).degree() == 2);
  CHECK(data.coefficients.diffusion.at(2).is_zero());
  CHECK(data.coefficients.diffusion.at(3).degree() == 3);
  CHECK_THAT(data.coefficients.diffusion.at(3).origin(), Contains("p.toml:5: diffusion[2][2]"));
  CHECK(data.coefficients.convection.size() == 2);
  CHECK(data.source.is_zero());
  CHECK_FALSE(data.exact);
  CHECK(problem.settings.theta.digits == "0.3");
  CHECK(problem.settings.max_dofs == 100000);
  CHECK(problem.settings.max_levels == 1000);
}

TEST_CASE("numbers in a problem file keep their digits, however they are typed") {
  const auto viscosity = [](const std::string& text) { return problem_of(text).as<StokesData>().viscosity; };
  const std::string long_number = "0." + std::string(200, '3');
  CHECK(viscosity(stokes_head + "viscosity = " + long_number).digits == long_number);
  for (const char* line : {"viscosity = 0.25", "viscosity = 2.5D-1", "Viscosity=.25;", "viscosity = 0,25 # ü",
                           "VISCOSITY = \"0.25\"\r\n\r\n"}) {
    INFO(line);
    CHECK(viscosity(stokes_head + line).value == 0.25);
  }
  const Problem titled =
      problem_of("My flow\n\nKIND = 'Stokes'\nmesh = 'square.msh'\n[Adapt]\nuniform = True");
  CHECK(titled.settings.uniform);
  CHECK_THAT(titled.notices.at(0), Contains("\"My flow\" is passed over"));
}

TEST_CASE("a facet takes the last entry that names it, else the last without tags") {
  CHECK(entries_of("") == std::vector{-1, -1, -1});
  CHECK(entries_of("[[boundary]]\ntags = ['left side']") == std::vector{0, -1, -1});
  CHECK(entries_of("[boundary]\ntags = 'ENDS'") == std::vector{0, 0, -1});
  CHECK(entries_of("[[boundary]]\ntags = [2]\n[[boundary]]\ntags = [1]\n[[boundary]]") ==
        std::vector{1, 0, 2});
  CHECK(entries_of("boundary = [{tags = [1], value = 0.5}, {tags = [2], flux = 'nx'}]") ==
        std::vector{1, 1, -1});
  const Problem hidden = problem_of(elliptic_head + "[[boundary]]\ntags = [1]\n[[boundary]]\ntags = [2]");
  CHECK_THAT(detail::join(hidden.notices), Contains("p.toml:3: boundary: this entry has no effect"));
}

TEST_CASE("faulty problem files are refused with the line and the cause") {
  const std::vector<std::pair<std::string, std::string>> faults = {
      {"forse = [1, 2]", R"(p.toml:3: unknown key "forse"; the nearest is "force")"},
      {"force = [1, 2, 3]", "p.toml:3: force: expected an array of 2"},
      {"force = [\n1,\n'sinn(x)']", R"(p.toml:5: force[2]: unknown function "sinn"; the nearest is "sin")"},
      {"force = ['t', 0]", "time t has no meaning"},
      {"force = ['nx', 0]", "only on the boundary"},
      {"force = [x, y]", "p.toml:3: \"x\" is not a finite number; text and formulas need quotation marks"},
      {"force = [1, 2", "is not valid TOML"},
      {"viscosity = 0", "p.toml:3: viscosity: expected a positive number"},
      {"viscosity = nan", "not a finite number"},
      {"viscosity = 1,000", "ambiguous"},
      {"viscosity = 1\nViscosity = 2", "on line 3 too"},
      {"theta = 0.5", "belongs in the table [adapt]"},
      {"[adapt]\nviscosity = 1", "p.toml:4: adapt: the key \"viscosity\" belongs above the first [table]"},
      {"[adapt]\ntheta = 1.5", "p.toml:4: adapt.theta: 1.5 is not in (0, 1]"},
      {"[adapt]\nmax_levels = 2.5", "whole number"},
      {"[define]\na = 'b'\nb = 'x +'", "p.toml:5: define.b: expected"},
      {"[define]\nx = 1", "built in"},
      {"[[boundary]]\ntags = ['end']",
       R"(p.toml:4: boundary.tags: unknown tag "end"; the nearest is "ends")"},
      {"[[boundary]]\ntags = ['diagonal']", "no facet on the boundary"},
      {"[[boundary]]\ntags = ['domain']", "has dimension 2"},
      {"[[boundary]]\ntags = [7]",
       R"(no boundary facet has the tag 7. The boundary has "left side", "ends")"},
      {"[[boundary]]\noutflow = true\nvelocity = [0, 0]", "takes no velocity"},
      {"force = " + std::string(10000, '['), "nest too deeply"}};
  for (const auto& [lines, cause] : faults)
    CHECK_THROWS_WITH(problem_of(stokes_head + lines), Contains(cause));
  CHECK_THROWS_WITH(problem_of("kind = 'stoks'"), Contains("p.toml:1") && Contains("nearest is \"stokes\""));
  CHECK_THROWS_WITH(problem_of("knid = 'stokes'"), Contains("nearest is \"kind\""));
  CHECK_THROWS_WITH(problem_of("force = 1"), Contains("\"kind\" is missing"));
  CHECK_THROWS_WITH(problem_of("kind = 'stokes'\nmesh = 'sqare.msh'"), Contains("nearest is \"square.msh\""));
  CHECK_THROWS_WITH(problem_of(square_msh_2), Contains("this is a mesh"));
}

TEST_CASE("the name of an equation gets a hint at its kind") {
  for (const auto& [name, kind] :
       std::vector<std::pair<std::string, std::string>>{{"poisson", "elliptic"},
                                                        {"Laplace", "elliptic"},
                                                        {"convection-diffusion", "elliptic"},
                                                        {"steady heat", "elliptic"},
                                                        {"heat", "parabolic"},
                                                        {"unsteady_heat", "parabolic"},
                                                        {"FEM-BEM", "transmission"},
                                                        {"flow", "stokes"}}) {
    CHECK_THROWS_WITH(problem_of("kind = '" + name + "'"), Contains("write kind = \"" + kind + "\""));
  }
  CHECK_THROWS_WITH(problem_of("kind = 'maxwell'"),
                    Contains("expected one of elliptic") && !Contains("nearest"));
  CHECK_THROWS_WITH(problem_of(elliptic_head + "youngs_modulus = 1"),
                    Contains("unknown key") && !Contains("nearest"));
}

TEST_CASE("the name of a file is taken as it is typed") {
  const Scratch scratch;
  const auto mesh_named = [&](const std::string& name) {
    const Problem problem = read_problem(
        scratch.write("p.toml", "kind\u00A0= 'elliptic'\nsource = '1\u2212x'\nmesh = \"" + name + "\""));
    return problem.as<EllipticData>().mesh.file.filename().string();
  };
  scratch.write("a-b.msh", square_msh_2);
  CHECK(mesh_named("a\u2013b.msh") == "a-b.msh");
  for (const std::string name :
       {"a\u2013b.msh", "a\u2212b.msh", "a\u00A0b.msh", "a\u202Fb.msh", "a\u200Bb.msh"}) {
    scratch.write(name, square_msh_2);
    CHECK(mesh_named(name) == name);
  }

  std::filesystem::create_directory(scratch.path("meshes"));
  scratch.write("meshes/new.msh", square_msh_2);
  scratch.write("meshes/unit.msh", square_msh_2);
  CHECK(mesh_named(R"(meshes\new.msh)") == "new.msh");
  CHECK(mesh_named(R"(meshes\\new.msh)") == "new.msh");
  CHECK(mesh_named(R"(.\meshes\new.msh)") == "new.msh");
  CHECK(mesh_named(R"(meshes\unit.msh)") == "unit.msh");
  CHECK_THROWS_WITH(mesh_named(R"(C:\Users\me\unit.msh)"), Contains("p.toml:3") && Contains("with slashes"));
}
