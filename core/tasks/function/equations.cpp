#include "core/tasks/function/equations.h"

#include "core/math/geometry/line_circle.h"
#include "core/math/geometry/projective.h"

namespace lw {
namespace {

/// Rows of a weighted linear system in a ParameterSpace.
class System {
public:
    explicit System(const ParameterSpace& unknowns) : unknowns_(unknowns), matrix_{unknowns.size()} {}

    void add(const Parameters<double>& left, double right, double factor) {
        matrix_.entries.resize(matrix_.entries.size() + matrix_.columns);
        unknowns_.reduce(left, factor, matrix_.row(right_.size()));
        right_.push_back(factor * (right - dot(left, unknowns_.held())));
    }

    LinearFit solve() const { return fit_linear(matrix_, right_); }

private:
    const ParameterSpace& unknowns_;
    Matrix matrix_;
    std::vector<double> right_;
};

double root_weight(const FunctionPoint& point) {
    return std::sqrt(point.weight.value_or(1));
}

} // namespace

ParameterSpace::ParameterSpace(Space space, bool symmetric, std::optional<double> held_k3)
    : axes_{{1, 0, 0, 0}} {
    const std::size_t partner = space == Space::Planar ? 2 : 3;
    axes_.push_back({0, 1, 0, 0});
    (symmetric ? axes_.back() : axes_.emplace_back())[partner] = 1;
    if (space != Space::Planar && held_k3) {
        held_[2] = *held_k3;
    } else if (space != Space::Planar) {
        axes_.push_back({0, 0, 1, 0});
    }
}

Parameters<double> ParameterSpace::parameters(std::span<const double> free) const {
    Parameters<double> k = held_;
    for (std::size_t i = 0; i < axes_.size(); ++i) {
        k = combine(1, k, free[i], axes_[i]);
    }
    return k;
}

std::vector<double> ParameterSpace::free_of(const Parameters<double>& k) const {
    std::vector<double> free;
    free.reserve(axes_.size());
    for (const Parameters<double>& axis : axes_) {
        free.push_back(dot(axis, k) / dot(axis, axis));
    }
    return free;
}

void ParameterSpace::reduce(const Parameters<double>& by_k, double factor, std::span<double> by_free) const {
    for (std::size_t i = 0; i < axes_.size(); ++i) {
        by_free[i] = factor * dot(by_k, axes_[i]);
    }
}

FunctionEquations::FunctionEquations(const FunctionTask& task, std::vector<FunctionPoint> points,
                                     Interval inputs)
    : task_(&task), points_(std::move(points)), inputs_(inputs),
      unknowns_(task.linkage, task.symmetric,
                task.ground_twist ? std::optional(std::cos(*task.ground_twist)) : std::nullopt) {
    std::erase_if(points_, [](const FunctionPoint& point) { return point.weight == 0; });
}

std::size_t FunctionEquations::count() const {
    std::size_t count = 0;
    for (const FunctionPoint& point : points_) {
        count += !point.rate ? 1 : point.acceleration ? 3 : 2;
    }
    return count;
}

FunctionEquations FunctionEquations::thinned(std::size_t most) const {
    if (points_.size() <= most) {
        return *this;
    }
    std::vector<FunctionPoint> sorted = points_;
    std::stable_sort(sorted.begin(), sorted.end(),
                     [](const FunctionPoint& a, const FunctionPoint& b) { return a.input < b.input; });
    std::vector<FunctionPoint> kept;
    for (std::size_t i = 0; i < most; ++i) {
        // Each stands for the stretch around it, and carries that stretch's mean weight.
        const std::size_t first = i * sorted.size() / most;
        const std::size_t last = (i + 1) * sorted.size() / most;
        double weight = 0;
        for (std::size_t j = first; j < last; ++j) {
            weight += sorted[j].weight.value_or(1) / static_cast<double>(last - first);
        }
        kept.push_back(sorted[(i * (sorted.size() - 1) + (most - 1) / 2) / (most - 1)]);
        kept.back().weight = weight;
    }
    return {*task_, std::move(kept), inputs_};
}

LinearFit FunctionEquations::fit(Vec2 zeros) const {
    System system(unknowns_);
    for (const FunctionPoint& point : points_) {
        const double psi = zeros.x + point.input;
        const double phi = zeros.y + point.output;
        const IoTerms<double> terms = io_terms(space(), trig(psi), trig(phi));
        system.add(terms.left, terms.right, root_weight(point));
        if (point.rate) {
            const auto along =
                io_terms(space(), trig(with_derivatives(psi, 1, 0)),
                         trig(with_derivatives(phi, *point.rate, point.acceleration.value_or(0))));
            const auto add = [&](const auto& part) {
                system.add(
                    {part(along.left[0]), part(along.left[1]), part(along.left[2]), part(along.left[3])},
                    part(along.right), root_weight(point));
            };
            add([](const DualOf<Dual>& term) { return term.primal.dual; });
            if (point.acceleration) {
                add([](const DualOf<Dual>& term) { return term.dual.dual; });
            }
        }
    }
    return system.solve();
}

Guess FunctionEquations::guess(std::vector<double> free, Vec2 zeros) const {
    const Parameters<double> k = unknowns_.parameters(free);
    double slopes = 0;
    for (const FunctionPoint& point : points_) {
        const IoLine<double> line = io_line(space(), k, trig(zeros.x + point.input));
        slopes += std::copysign(point.weight.value_or(1),
                                cross(direction(zeros.y + point.output), {line.a, line.b}));
    }
    return {std::move(free), zeros, slopes < 0 ? -1 : 1};
}

/// With the dual equations this is the minimum-norm dual generalized inverse, S⁺ − ε·S⁺·S₀·S⁺ (Angeles 2012):
/// the primal matrix serves again, for the dual right side less S₀·k.
Parameters<double> FunctionEquations::dual_parts(const Parameters<double>& k, const Guess& guess,
                                                 bool on_true_slides) const {
    const FunctionTask& task = *task_;
    const double ground_sine = std::sqrt(std::max(0.0, 1 - k[2] * k[2]));
    const ParameterSpace unknowns(Space::Spatial, task.symmetric,
                                  task.ground_length ? std::optional(-*task.ground_length * ground_sine)
                                                     : std::nullopt);
    const bool any_slide = std::any_of(points_.begin(), points_.end(),
                                       [](const FunctionPoint& point) { return point.slide.has_value(); });
    System system(unknowns);
    for (const FunctionPoint& point : points_) {
        if (any_slide && !point.slide) {
            continue;
        }
        const double psi = guess.zeros.x + point.input;
        double phi = guess.zeros.y + point.output;
        double factor = root_weight(point);
        if (on_true_slides) {
            // A misfit of the dual equation is a slide error times the slope of the primal one.
            const IoLine<double> line = io_line(Space::Spatial, k, trig(psi));
            const Vec2 output = meet_unit_circle({line.a, line.b}, line.c, guess.side);
            phi = angle_of(output);
            factor /= std::max(std::abs(cross(output, {line.a, line.b})), 1e-6);
        }
        const IoTerms<Dual> terms = io_terms(Space::Spatial, trig(Dual{psi, task.input_offset}),
                                             trig(Dual{phi, point.slide.value_or(0)}));
        system.add(primal_parts(terms.left), -terms.misfit(k).dual, factor);
    }
    return unknowns.parameters(system.solve().solution);
}

std::optional<Generator> FunctionEquations::generator(const Guess& guess, bool on_true_slides) const {
    const FunctionTask& task = *task_;
    const Parameters<double> k = unknowns_.parameters(guess.free);
    const bool skew = space() == Space::Spatial;
    const Parameters<double> duals = skew ? dual_parts(k, guess, on_true_slides) : Parameters<double>{};
    std::optional<Generator> made = generator_with(
        {Dual{k[0], duals[0]}, Dual{k[1], duals[1]}, Dual{k[2], duals[2]}, Dual{k[3], duals[3]}},
        {.space = space(),
         .lengths = {task.ground_length.value_or(1)},
         .input_offset = skew ? task.input_offset : 0,
         .input_zero = guess.zeros.x,
         .output_zero = guess.zeros.y,
         .radius = task.radius});
    if (!made) {
        return std::nullopt;
    }
    // What the designer held comes back to the last digit.
    made->twists.ground = space() != Space::Planar ? task.ground_twist.value_or(made->twists.ground) : 0;
    made->lengths.ground = skew ? task.ground_length.value_or(made->lengths.ground) : made->lengths.ground;
    return made;
}

} // namespace lw
