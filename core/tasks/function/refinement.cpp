#include "core/tasks/function/refinement.h"

#include "core/drawing/stage.h"
#include "core/families/generator/generator_kinematics.h"
#include "core/math/geometry/line_circle.h"
#include "core/tasks/pose_set.h"

#include <numeric>
#include <set>

namespace lw {
namespace {

/// A penalty gives a little, so it begins this far inside each bound.
constexpr double bound_margin = 2e-5;

Trig<double> as_trig(Vec2 rotor) {
    return {rotor.x, rotor.y};
}

} // namespace

Refinement::Refinement(const FunctionEquations& equations, const Bounds& bounds, bool zeros_free,
                       bool on_design_error)
    : equations_(equations), bounds_(bounds), zeros_free_(zeros_free), on_design_error_(on_design_error) {
    for (const FunctionPoint& point : equations.points()) {
        input_rotors_.push_back(direction(point.input));
        output_rotors_.push_back(direction(point.output));
    }
}

std::size_t Refinement::residual_count() const {
    return equations_.count() + Bounds::count;
}

std::vector<double> Refinement::unknowns_of(const Guess& guess) const {
    std::vector<double> x = guess.free;
    if (zeros_free_) {
        x.insert(x.end(), {guess.zeros.x, guess.zeros.y});
    }
    return x;
}

Guess Refinement::guess_at(std::span<const double> x, const Guess& like) const {
    const std::span free = x.first(like.free.size());
    return {{free.begin(), free.end()}, zeros_free_ ? Vec2{x[free.size()], x.back()} : like.zeros, like.side};
}

Refinement::Stage Refinement::usual_stage() const {
    // Scaled so that the sum of squares is a mean, and a stiffness means the same for any number of points.
    Stage stage;
    double total = 0;
    for (const FunctionPoint& point : equations_.points()) {
        total += point.weight.value_or(1);
    }
    for (const FunctionPoint& point : equations_.points()) {
        stage.root_weights.push_back(std::sqrt(point.weight.value_or(1) / total));
    }
    return stage;
}

void Refinement::point_residuals(const Guess& guess, const Stage& stage, std::span<double> residuals,
                                 Matrix* jacobian) const {
    const Space space = equations_.space();
    const Parameters<double> k = equations_.unknowns().parameters(guess.free);
    const Vec2 input_zero = direction(guess.zeros.x);
    const Vec2 output_zero = direction(guess.zeros.y);
    for (std::size_t i = 0; i < input_rotors_.size(); ++i) {
        const Vec2 psi = turned(input_rotors_[i], input_zero);
        const Vec2 wanted = turned(output_rotors_[i], output_zero);
        const IoLine<double> line = io_line(space, k, as_trig(psi));
        const Vec2 phi = on_design_error_ ? wanted : meet_unit_circle({line.a, line.b}, line.c, guess.side);
        const double weight = stage.root_weights[i];
        residuals[i] = weight * (on_design_error_ ? dot(phi, {line.a, line.b}) + line.c
                                                  : std::atan2(cross(wanted, phi), dot(wanted, phi)));
        if (jacobian == nullptr) {
            continue;
        }
        // The output moves so as to keep the equation true: by minus each derivative over that by the output.
        const double by_output = cross(phi, {line.a, line.b});
        const double factor =
            on_design_error_ ? weight
                             : -weight * guess.side /
                                   std::max(std::abs(by_output), 1e-3 * std::hypot(line.a, line.b) + 1e-12);
        const std::span<double> row = jacobian->row(i);
        equations_.unknowns().reduce(io_terms(space, as_trig(psi), as_trig(phi)).left, factor, row);
        if (zeros_free_) {
            const IoLine<Dual> moving = io_line(space, k, Trig<Dual>{{psi.x, -psi.y}, {psi.y, psi.x}});
            row[guess.free.size()] = factor * (moving.a.dual * phi.x + moving.b.dual * phi.y + moving.c.dual);
            row.back() = on_design_error_ ? weight * by_output : -weight;
        }
    }
}

void Refinement::other_residuals(const Guess& guess, const Stage& stage, std::span<double> residuals) const {
    const Parameters<double> k = equations_.unknowns().parameters(guess.free);
    std::size_t next = 0;
    for (const double excess : bounds_.excesses(k, guess.zeros.x)) {
        residuals[next++] = stage.stiffness * std::max(excess + bound_margin, 0.0);
    }
    for (std::size_t i = 0; i < equations_.points().size() && next < residuals.size(); ++i) {
        const FunctionPoint& point = equations_.points()[i];
        if (!point.rate) {
            continue;
        }
        const double psi = guess.zeros.x + point.input;
        const IoLine<double> line = io_line(equations_.space(), k, trig(psi));
        const Rates rates = io_rates(equations_.space(), k, psi,
                                     angle_of(meet_unit_circle({line.a, line.b}, line.c, guess.side)))
                                .value_or(Rates{});
        residuals[next++] = stage.root_weights[i] * std::asinh(rates.velocity - *point.rate);
        if (point.acceleration) {
            residuals[next++] = stage.root_weights[i] * std::asinh(rates.acceleration - *point.acceleration);
        }
    }
}

Guess Refinement::descend(const Guess& start, const Stage& stage, int evaluations) const {
    const std::size_t points = input_rotors_.size();
    std::vector<double> nudged_residuals(residual_count() - points);
    const Residuals residuals = [&](std::span<const double> x, std::span<double> values, Matrix* jacobian) {
        const Guess guess = guess_at(x, start);
        point_residuals(guess, stage, values, jacobian);
        other_residuals(guess, stage, values.subspan(points));
        const bool any_active = std::any_of(values.begin() + static_cast<std::ptrdiff_t>(points),
                                            values.end(), [](double value) { return value != 0; });
        for (std::size_t column = 0; jacobian != nullptr && column < x.size(); ++column) {
            std::vector<double> nudged(x.begin(), x.end());
            const double step = 1e-8 * (1 + std::abs(x[column]));
            nudged[column] += step;
            if (any_active) {
                other_residuals(guess_at(nudged, start), stage, nudged_residuals);
            }
            for (std::size_t i = 0; i < nudged_residuals.size(); ++i) {
                jacobian->row(points + i)[column] =
                    any_active ? (nudged_residuals[i] - values[points + i]) / step : 0;
            }
        }
    };
    return guess_at(fit_nonlinear(residuals, residual_count(), unknowns_of(start), evaluations), start);
}

double Refinement::cost(const Guess& guess) const {
    Stage stage = usual_stage();
    stage.stiffness = 0.01;
    std::vector<double> residuals(residual_count());
    point_residuals(guess, stage, residuals, nullptr);
    other_residuals(guess, stage, std::span(residuals).subspan(input_rotors_.size()));
    const double sum = std::inner_product(residuals.begin(), residuals.end(), residuals.begin(), 0.0);
    return std::isfinite(sum) ? std::sqrt(sum) : infinity;
}

bool Refinement::within_bounds(const Guess& guess) const {
    const std::array excesses = bounds_.excesses(equations_.unknowns().parameters(guess.free), guess.zeros.x);
    return std::all_of(excesses.begin(), excesses.end(), [](double excess) { return excess <= 0; });
}

Guess Refinement::least_squares(Guess guess, int evaluations) const {
    // Soft bounds let the search slide along them, where hard ones would hold it to tiny steps.
    Stage stage = usual_stage();
    for (const double stiffness : {0.003, 0.03, 0.3, 3.0, 30.0, 300.0}) {
        stage.stiffness = stiffness;
        guess = descend(guess, stage, evaluations);
        if (within_bounds(guess)) {
            break;
        }
    }
    return guess;
}

Guess Refinement::minimax(const Guess& start, bool use_weights) const {
    constexpr std::size_t most_points = 1000;
    return input_rotors_.size() > most_points ? minimax_of_many(start, use_weights)
                                              : minimax_of_all(start, use_weights);
}

Guess Refinement::minimax_of_many(const Guess& start, bool use_weights) const {
    constexpr int rounds = 4;
    constexpr std::size_t stretches = 100;
    const std::size_t points = input_rotors_.size();
    const Stage measure = use_weights ? usual_stage() : Stage{std::vector<double>(points, 1)};
    const auto smaller = [](double a, double b) { return std::abs(a) < std::abs(b); };
    std::vector<double> errors(points);
    std::set<std::size_t> worst{0, points - 1};
    Guess guess = start;
    Guess best = start;
    double least = infinity;
    for (int round = 0;; ++round) {
        point_residuals(guess, measure, errors, nullptr);
        if (const double largest = std::abs(*std::max_element(errors.begin(), errors.end(), smaller));
            largest < least) {
            least = largest;
            best = guess;
        }
        if (round == rounds) {
            return best;
        }
        for (std::size_t i = 0; i < stretches; ++i) {
            worst.insert(std::max_element(errors.data() + i * points / stretches,
                                          errors.data() + (i + 1) * points / stretches, smaller) -
                         errors.data());
        }
        const FunctionEquations few(equations_.task(),
                                    items_at(equations_.points(), {worst.begin(), worst.end()}),
                                    equations_.inputs());
        guess = Refinement(few, bounds_, zeros_free_, on_design_error_).minimax_of_all(guess, use_weights);
    }
}

Guess Refinement::minimax_of_all(const Guess& start, bool use_weights) const {
    constexpr int most_rounds = 300;
    const std::size_t points = input_rotors_.size();
    const Stage measure = use_weights ? usual_stage() : Stage{std::vector<double>(points, 1)};
    const double heaviest = *std::max_element(measure.root_weights.begin(), measure.root_weights.end());
    std::vector<double> shares(points, 1.0 / static_cast<double>(points));
    std::vector<double> errors(points);
    Guess guess = start;
    Guess best = start;
    double least = infinity;
    for (int round = 0; round < most_rounds; ++round) {
        point_residuals(guess, measure, errors, nullptr);
        double largest = 0;
        double total = 0;
        double mean_square = 0;
        for (std::size_t i = 0; i < points; ++i) {
            largest = std::max(largest, std::abs(errors[i]));
            mean_square += shares[i] * errors[i] * errors[i];
            total += shares[i] *= std::abs(errors[i]);
        }
        if (largest < least && (round == 0 || within_bounds(guess))) {
            least = largest;
            best = guess;
        }
        // The weighted rms is a lower bound of the best largest error.
        if (!(total > 1e-14) || (round > 0 && std::sqrt(mean_square) > 0.999 * largest)) {
            break;
        }
        Stage stage{measure.root_weights, 1};
        for (std::size_t i = 0; i < points; ++i) {
            shares[i] = std::max(shares[i] / total, 1e-12);
            stage.root_weights[i] *= std::sqrt(shares[i]) / heaviest;
        }
        guess = descend(guess, stage, 4);
    }
    return best;
}

} // namespace lw
