// The three kinds of Level.
#include <numbers>

#include "fast/axioms/forms.hpp"
#include "fast/elliptic/elliptic.hpp"
#include "fast/fem/prolongation.hpp"
#include "fast/stokes/stokes.hpp"
#include "fast/transmission/transmission.hpp"

namespace infsup::fast::detail::axioms {

namespace {

Buffer<double> as_buffer(const Column& x) { return {x.data(), x.data() + x.size()}; }

LocalWeights gradient_alone(Index /*cell*/) { return {.gradient = 1}; }

template <int D, int P>
class EllipticLevel : public Level {
 public:
  using Setting = std::shared_ptr<const EllipticSetting<D, P>>;

  EllipticLevel(AnyMesh cells, Setting setting)
      : Level(std::move(cells)), setting_(std::move(setting)), space_(mesh_, order_mesh(mesh_)) {
    Preconditioner<D, P> unused;
    Buffer<double> x(space_.size(), 0.0);
    take_system(EllipticSystem<D, P>(mesh_, space_, *setting_, unused, x));
    add_form(G, mesh_, space_, {}, gradient_alone);
    solve();
  }

  Squares indicators(const Column& x) const override {
    return estimate_elliptic(mesh_, space_, *setting_, as_buffer(x));
  }

  Column prolonged(const Column& x) const override {
    const auto& coarse = static_cast<const EllipticLevel&>(*coarser);
    Column y(u.size());
    prolong(mesh_, space_, coarse.mesh_, coarse.space_, x.data(), y.data());
    return y;
  }

  Dense residual_weights(std::span<const Ancestor> ancestors) const override {
    Dense N = Dense::Zero(u.size(), u.size());
    add_form(N, mesh_, space_, {}, dual_to_residuals(mesh_, ancestors));
    return N;
  }

 private:
  std::shared_ptr<Level> on(AnyMesh cells) const override {
    return std::shared_ptr<Level>(new EllipticLevel(std::move(cells), setting_));
  }

  const Mesh<D>& mesh_ = std::get<Mesh<D>>(mesh);
  Setting setting_;
  Space<D, P> space_;
};

template <int D>
class StokesLevel : public Level {
 public:
  using Setting = std::shared_ptr<const StokesSetting<D>>;

  StokesLevel(AnyMesh cells, Setting setting)
      : Level(std::move(cells)), setting_(std::move(setting)), spaces_(std::get<Mesh<D>>(mesh)) {
    CoarseCorrection<D, 2> unused;
    Buffer<double> x(spaces_.size(), 0.0);
    const StokesSystem<D> system(spaces_, *setting_, unused, x);
    take_system(system);
    for (Index k = 0; k < Z.cols(); ++k) {
      std::copy_n(&Z(0, k), x.size(), x.begin());
      system.normalize(x);
      std::ranges::copy(x, &Z(0, k));
    }
    add_fields(G, gradient_alone, [](Index) { return LocalWeights{.value = 1}; });
    solve();
  }

  Squares indicators(const Column& x) const override {
    return estimate_stokes(spaces_, *setting_, as_buffer(x)).indicators;
  }

  Column prolonged(const Column& x) const override {
    const TaylorHood<D>& coarse = static_cast<const StokesLevel&>(*coarser).spaces_;
    Column y(u.size());
    prolong<W>(spaces_.mesh, spaces_.velocity, coarse.mesh, coarse.velocity, x.data(), y.data());
    prolong(spaces_.mesh, spaces_.pressure, coarse.mesh, coarse.pressure, x.data() + coarse.pressure_offset(),
            y.data() + spaces_.pressure_offset());
    return y;
  }

  // The pressure meets div u, which is affine on T, so that |div u|^2 on T <= flatness h |div u|^2 on its
  // facets.
  Dense residual_weights(std::span<const Ancestor> ancestors) const override {
    Dense N = Dense::Zero(u.size(), u.size());
    add_fields(N, dual_to_residuals(spaces_.mesh, ancestors),
               [&](Index T) { return LocalWeights{.value = ancestors[T].flatness}; });
    return N;
  }

  Squares divergence_terms(const Column& x) const override {
    using Element = Lagrange<D, 2>;
    Squares terms;
    for (Index T = 0; T < cell_count(); ++T) {
      const Simplex<D> simplex(spaces_.mesh.corners(T));
      std::array<double, D + 1> divergence{};
      for (int k = 0; k < D; ++k) {
        const auto u_k = spaces_.velocity.coefficients(T, x.data() + k, W);
        for (int a = 0; a <= D; ++a)
          divergence[a] += Element::gradient(simplex, Element::position(a), u_k)[k];
      }
      double& term = terms.emplace_back(0);
      for (int i = 0; i <= D; ++i) {
        std::array<double, D> trace{};
        for (int a = 0; a < D; ++a) trace[a] = divergence[facet_vertex(i, a)];
        term += shapes[T].h * simplex.facet_area(i) * mean_square(trace);
      }
    }
    return terms;
  }

  // div u is orthogonal to the pressures, and its jump is a component of that of du/dn.
  double divergence_constant() const override { return BrokenForms(spaces_.mesh).trace_constant(); }

 private:
  static constexpr int W = TaylorHood<D>::W;

  std::shared_ptr<Level> on(AnyMesh cells) const override {
    return std::shared_ptr<Level>(new StokesLevel(std::move(cells), setting_));
  }

  void add_fields(Dense& F, const Weighting& velocity, const Weighting& pressure) const {
    for (int k = 0; k < D; ++k) add_form(F, spaces_.mesh, spaces_.velocity, {k, W}, velocity);
    add_form(F, spaces_.mesh, spaces_.pressure, {spaces_.pressure_offset(), 1}, pressure);
  }

  Setting setting_;
  TaylorHood<D> spaces_;
};

template <int D>
class TransmissionLevel : public Level {
 public:
  using Data = std::shared_ptr<const model::TransmissionData>;

  TransmissionLevel(AnyMesh cells, Data data)
      : Level(std::move(cells)),
        data_(std::move(data)),
        space_(mesh_, order_mesh(mesh_)),
        system_(mesh_, space_, *data_, settings_, unused_, nullptr) {
    take_system(system_);
    system_.visit_gram_entries([&](Index i, Index j, double value) { G(i, j) += value; });
    solve();
  }

  Squares indicators(const Column& x) const override {
    const Buffer<double> coefficients = as_buffer(x);
    Squares squares = estimate_locally(mesh_, space_, system_, *data_, settings_, coefficients);
    accuracy = std::max(accuracy, add_boundary_residual(mesh_, system_, coefficients, squares));
    return squares;
  }

  Column prolonged(const Column& x) const override {
    const auto& coarse = static_cast<const TransmissionLevel&>(*coarser);
    Column y(u.size());
    prolong(mesh_, space_, coarse.mesh_, coarse.space_, x.data(), y.data());
    for (Index E = 0; E < system_.surface().size(); ++E) {
      for (Index F = 0; F < coarse.system_.surface().size(); ++F) {
        if (parent(mesh_.boundary[E].cell) == coarse.mesh_.boundary[F].cell && side(E) == coarse.side(F))
          y[space_.size() + E] = x[coarse.space_.size() + F];
      }
    }
    return y;
  }

  // The boundary residual has mean zero on each coarse facet, whose Poincare constant is at most diam / pi.
  Dense residual_weights(std::span<const Ancestor> ancestors) const override {
    Dense N = Dense::Zero(u.size(), u.size());
    add_form(N, mesh_, space_, {}, dual_to_residuals(mesh_, ancestors));
    for (Index E = 0; E < system_.surface().size(); ++E) {
      const Ancestor& T = ancestors[mesh_.boundary[E].cell];
      N(space_.size() + E, space_.size() + E) =
          system_.surface().panels[E].measure * std::pow(T.diameter / std::numbers::pi, 2) / T.h;
    }
    return N;
  }

 private:
  std::shared_ptr<Level> on(AnyMesh cells) const override {
    return std::shared_ptr<Level>(new TransmissionLevel(std::move(cells), data_));
  }

  int side(Index E) const { return mesh_.cells[mesh_.boundary[E].cell].root_facets[mesh_.boundary[E].facet]; }

  const Mesh<D>& mesh_ = std::get<Mesh<D>>(mesh);
  Data data_;
  model::Settings settings_;
  Space<D, 1> space_;
  Preconditioner<D, 1> unused_;
  TransmissionSystem<D> system_;
};

template <int D, int P>
Level* first_elliptic(const model::EllipticData& data, model::MeshSize size) {
  return new EllipticLevel<D, P>(initial_mesh<D>(data.mesh, size),
                                 std::make_unique<EllipticSetting<D, P>>(data, model::Settings{}));
}

template <int D>
Level* first_stokes(const model::StokesData& data, model::MeshSize size) {
  Mesh<D> mesh = initial_mesh<D>(data.mesh, size);
  split_pinned_cells(mesh);
  auto setting = std::make_unique<StokesSetting<D>>(data, model::Settings{});
  setting->enclosed.assign(mesh.piece_count, true);
  return new StokesLevel<D>(std::move(mesh), std::move(setting));
}

template <int D>
Level* first_transmission(const model::TransmissionData& data, model::MeshSize size) {
  return new TransmissionLevel<D>(initial_mesh<D>(data.mesh, size),
                                  std::make_shared<model::TransmissionData>(data));
}

}  // namespace

Level::Pointer first_level(const model::Problem& problem) {
  const model::MeshSize size = problem.settings.mesh_size;
  if (problem.kind == "stokes") {
    const auto& data = problem.as<model::StokesData>();
    return Level::Pointer(data.mesh.dimension == 2 ? first_stokes<2>(data, size)
                                                   : first_stokes<3>(data, size));
  }
  if (problem.kind == "transmission") {
    const auto& data = problem.as<model::TransmissionData>();
    return Level::Pointer(data.mesh.dimension == 2 ? first_transmission<2>(data, size)
                                                   : first_transmission<3>(data, size));
  }
  const auto& data = problem.as<model::EllipticData>();
  if (data.mesh.dimension == 2)
    return Level::Pointer(data.degree == 1 ? first_elliptic<2, 1>(data, size)
                                           : first_elliptic<2, 2>(data, size));
  return Level::Pointer(data.degree == 1 ? first_elliptic<3, 1>(data, size)
                                         : first_elliptic<3, 2>(data, size));
}

}  // namespace infsup::fast::detail::axioms
