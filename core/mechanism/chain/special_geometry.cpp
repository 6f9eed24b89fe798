#include "core/mechanism/chain/special_geometry.h"

#include "core/math/random.h"
#include "core/mechanism/chain/plain_figures.h"
#include "core/mechanism/chain/rounding.h"

#include <algorithm>
#include <numeric>

namespace lw {
namespace {

constexpr double closed_exactly = 1e-13;

struct LoopEquations {
    std::vector<double> gaps;
    Matrix jacobian;
};

LoopEquations equations_at(const Chain& chain, const Configuration& configuration) {
    Placement placement;
    chain.place(configuration, placement);
    return {chain.gaps(placement), chain.jacobian(placement)};
}

/// For one posture after the other.
std::vector<double> gaps_at(const Mechanism& mechanism, std::span<const Configuration> postures) {
    const Chain chain(mechanism);
    Placement placement;
    std::vector<double> all;
    for (const Configuration& posture : postures) {
        chain.place(posture, placement);
        const std::vector<double> gaps = chain.gaps(placement);
        all.insert(all.end(), gaps.begin(), gaps.end());
    }
    return all;
}

std::vector<double> times(double factor, std::vector<double> values) {
    std::transform(values.begin(), values.end(), values.begin(),
                   [&](double value) { return factor * value; });
    return values;
}

/// As far as the joints can. The damping keeps them from chasing the gap that the geometry leaves, which is
/// returned.
double close_nearly(const Chain& chain, Configuration& configuration, double rounding) {
    constexpr int most_rounds = 12;
    double last = infinity;
    for (int round = 0;; ++round) {
        const LoopEquations loops = equations_at(chain, configuration);
        const double gap = largest_magnitude(loops.gaps);
        if (round == most_rounds || gap < closed_exactly / 10 || (round > 2 && gap > 0.9 * last)) {
            return gap;
        }
        last = gap;
        const double damping = std::max(std::min(20 * gap, std::max(10 * rounding, gap)), 1e-7);
        chain.advance(configuration, times(-1, shortest_solution(loops.jacobian, loops.gaps, damping)));
    }
}

/// Takes out of a direction what would open the loops. False if nothing is left of it.
bool keep_along_the_motion(const Chain& chain, const Configuration& configuration, double rounding,
                           std::vector<double>& direction) {
    Matrix jacobian = equations_at(chain, configuration).jacobian;
    std::vector<double> opening;
    for (std::size_t row = 0; row < jacobian.rows(); ++row) {
        opening.push_back(
            std::inner_product(direction.begin(), direction.end(), jacobian.row(row).begin(), 0.0));
    }
    const std::vector<double> across = shortest_solution(jacobian, opening, std::max(20 * rounding, 1e-5), 4);
    std::transform(direction.begin(), direction.end(), across.begin(), direction.begin(), std::minus{});
    const double left = largest_magnitude(direction);
    direction = times(1 / left, direction);
    return left > 1e-3;
}

struct Walk {
    std::vector<Configuration> postures;
    double widest_gap = 0;
};

/// Postures well apart, in which the loops close to within about the rounding.
Walk walk_nearly(const Chain& chain, double rounding) {
    constexpr double step = 0.15;
    Walk walk;
    for (const int ray : {0, 1, 2, 3}) {
        Random random(ray / 2 + 1);
        std::vector<double> direction(chain.freedoms());
        std::generate(direction.begin(), direction.end(),
                      [&] { return random.between(-1, 1) * (ray % 2 == 0 ? 1 : -1); });
        Configuration here = chain.assembled();
        for (int steps = 1;
             steps <= 6 + ray / 2 * 3 && keep_along_the_motion(chain, here, rounding, direction); ++steps) {
            const Configuration before = here;
            chain.advance(here, times(step, direction));
            const double gap = close_nearly(chain, here, rounding);
            std::transform(here.travel.begin(), here.travel.end(), before.travel.begin(), direction.begin(),
                           std::minus{});
            if (gap > 30 * rounding || largest_magnitude(direction) < step / 3) {
                break; // it was only a shake
            }
            if (steps > 2 && (steps + ray / 2) % 3 == 0) {
                walk.postures.push_back(here);
                walk.widest_gap = std::max(walk.widest_gap, gap);
            }
        }
    }
    return walk;
}

/// Newton's method on the geometry and the postures together. Their units make a joint's travel cheap, so
/// the geometry moves only for what no travel can do.
std::optional<std::vector<double>> shifts_that_close(const RoundedGeometry& geometry,
                                                     const PlainFigures& figures, std::vector<double> shifts,
                                                     std::vector<Configuration> postures,
                                                     const std::stop_token& stop) {
    constexpr int most_rounds = 25;
    constexpr double travel_unit = 0.05;
    const double shift_unit = std::max(3 * geometry.largest_rounding(), 1e-4);
    const auto unit_of = [&](std::size_t number) {
        return shift_unit * std::max(geometry.rounding(number) / geometry.largest_rounding(), 1e-2);
    };
    for (int round = 0; round < most_rounds && !stop.stop_requested(); ++round) {
        const Chain chain(geometry.shifted(shifts));
        const auto misfits = [&](const Mechanism& mechanism) {
            std::vector<double> all = gaps_at(mechanism, postures);
            for (const double misfit : figures.misfits(mechanism)) {
                all.push_back(misfit / chain.size());
            }
            return all;
        };
        const std::vector<double> gaps = times(-1, misfits(geometry.shifted(shifts)));
        const double gap = largest_magnitude(gaps);
        if (gap < closed_exactly) {
            return shifts;
        }
        Matrix rates = geometry.rates_of(misfits, shifts);
        Matrix all{shifts.size() + postures.size() * chain.freedoms()};
        all.entries.resize(all.columns * gaps.size());
        for (std::size_t entry = 0; entry < rates.entries.size(); ++entry) {
            all.row(entry / rates.columns)[entry % rates.columns] =
                unit_of(entry % rates.columns) * rates.entries[entry];
        }
        for (std::size_t k = 0; k < postures.size(); ++k) {
            const Matrix jacobian = equations_at(chain, postures[k]).jacobian;
            for (std::size_t entry = 0; entry < jacobian.entries.size(); ++entry) {
                all.row(
                    k * jacobian.rows() +
                    entry /
                        jacobian.columns)[shifts.size() + k * jacobian.columns + entry % jacobian.columns] =
                    travel_unit * jacobian.entries[entry];
            }
        }
        const std::vector<double> step =
            shortest_solution(all, gaps, std::max(3 * shift_unit * gap, 1e-8), 2);
        for (std::size_t number = 0; number < shifts.size(); ++number) {
            shifts[number] += unit_of(number) * step[number];
        }
        if (!(largest_magnitude(shifts) < 10 * geometry.largest_rounding())) {
            break;
        }
        for (std::size_t k = 0; k < postures.size(); ++k) {
            const std::span travel =
                std::span(step).subspan(shifts.size() + k * chain.freedoms(), chain.freedoms());
            chain.advance(postures[k], times(travel_unit, {travel.begin(), travel.end()}));
        }
    }
    return std::nullopt;
}

std::optional<Mechanism> with_exact_loops(const Mechanism& mechanism, const Chain& typed,
                                          const std::stop_token& stop) {
    constexpr std::size_t least_postures = 4;
    const std::size_t equations = typed.equations(typed.rows_per_loop());
    const RoundedGeometry geometry(mechanism);
    const double rounding = geometry.largest_rounding();
    const PlainFigures figures(mechanism, rounding * typed.size(), typed.freedoms() <= equations);
    const std::vector<double> none(geometry.count());
    std::optional<std::vector<double>> shifts = shifts_that_close(geometry, figures, none, {}, stop);
    const Chain chain(geometry.shifted(shifts.value_or(none)));
    PivotedLu lu;
    lu.factor(equations_at(chain, chain.assembled()).jacobian, 50 * rounding);
    const Walk walk = lu.rank() < equations ? walk_nearly(chain, rounding) : Walk{};
    if (walk.postures.size() >= least_postures && walk.widest_gap > 10 * closed_exactly) {
        shifts = shifts_that_close(geometry, figures, shifts.value_or(none), walk.postures, stop);
    } else if (walk.postures.size() < least_postures && typed.freedoms() <= equations) {
        return std::nullopt; // a structure gains nothing by it
    }
    return shifts && shifts != none && geometry.explains(*shifts) ? std::optional(geometry.shifted(*shifts))
                                                                  : std::nullopt;
}

/// False if none needed it.
bool straighten_struts(Mechanism& mechanism) {
    bool any = false;
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        Joint& sleeve = mechanism.joints[i];
        const std::vector<std::size_t> balls = mechanism.strut_balls(i);
        if (balls.empty()) {
            continue;
        }
        const Vec3 end = mechanism.joints[balls.front()].point;
        const Vec3 along = (balls.size() == 2 ? mechanism.joints[balls.back()].point : sleeve.point) - end;
        const Vec3 axis = unit(sleeve.axis);
        if (norm(cross(along, axis)) + norm(cross(sleeve.point - end, axis)) > 1e-12 * norm(along)) {
            sleeve.axis = std::copysign(norm(sleeve.axis), dot(along, axis)) * unit(along);
            sleeve.point = end + dot(sleeve.point - end, unit(along)) * unit(along);
            any = true;
        }
    }
    return any;
}

/// How sharply the motion bends in the space of the joints' travels.
double curvature_at(const ChainState& state) {
    const auto product = [](const std::vector<double>& a, const std::vector<double>& b) {
        return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
    };
    const double speed = product(state.velocity, state.velocity);
    const double along = product(state.velocity, state.acceleration);
    const double across = product(state.acceleration, state.acceleration) - along * along / speed;
    return speed < 1e6 ? std::sqrt(std::max(across, 0.0)) / speed : 0; // at a dead point this is all rounding
}

/// Moves to the posture at which the loops' equations depend on each other, and returns the gap there along
/// its weights. Nothing if there is none nearby.
std::optional<double> find_saddle(const Chain& chain, NearChangePoint& near) {
    const std::size_t columns = chain.freedoms();
    const std::size_t rows = near.weights.size();
    const auto residuals = [&](std::span<const double> x, std::span<double> values) {
        Configuration at = near.at;
        chain.advance(at, x.first(columns));
        LoopEquations loops = equations_at(chain, at);
        std::fill(values.begin(), values.end(), 0);
        values.back() = -1;
        for (std::size_t row = 0; row < rows; ++row) {
            const double weight = x[columns + row];
            values[columns + row] = loops.gaps[row] - x.back() * weight;
            values.back() += weight * weight;
            for (std::size_t column = 0; column < columns; ++column) {
                values[column] += weight * loops.jacobian.row(row)[column];
            }
        }
    };
    std::vector<double> x(columns);
    x.insert(x.end(), near.weights.begin(), near.weights.end());
    x.push_back(0);
    x = fit_by_differences(residuals, x.size(), x, 30);
    std::vector<double> left(x.size());
    residuals(x, left);
    if (largest_magnitude(left) > 1e-9 || largest_magnitude(std::span(x).first(columns)) > 0.6) {
        return std::nullopt;
    }
    chain.advance(near.at, std::span(x).first(columns));
    near.weights.assign(x.end() - 1 - static_cast<std::ptrdiff_t>(rows), x.end() - 1);
    return x.back();
}

std::optional<NearChangePoint> change_point_near(const Chain& chain, const ChainState& state,
                                                 std::size_t driver_column) {
    Matrix jacobian = equations_at(chain, state.at).jacobian;
    Matrix transposed{jacobian.rows()};
    for (std::size_t column = 0; column < jacobian.columns; ++column) {
        for (std::size_t row = 0; row < jacobian.rows(); ++row) {
            transposed.entries.push_back(jacobian.row(row)[column]);
        }
    }
    const LinearFit fit = fit_linear(transposed, {});
    NearChangePoint near{.at = state.at, .weights = fit.directions.back()};
    const std::optional<double> gap = fit.rank == jacobian.rows() ? find_saddle(chain, near) : std::nullopt;
    // The weights of a loop's shifts give the direction in which it is too long.
    double along = 0;
    for (std::size_t row = 0; row < near.weights.size(); row += chain.rows_per_loop()) {
        along = std::max(along, std::hypot(near.weights[row + 1], near.weights[row + 2],
                                           chain.rows_per_loop() > 3 ? near.weights[row + 5] : 0));
    }
    near.input = near.at.travel[driver_column];
    near.miss = gap && along > 0 ? std::abs(*gap) / along : infinity;
    return near.miss < 3e-3 ? std::optional(std::move(near)) : std::nullopt;
}

} // namespace

std::optional<Mechanism> with_exact_redundancy(const Mechanism& mechanism, const std::stop_token& stop) {
    constexpr std::size_t most_equations = 72;
    const Chain chain(mechanism);
    const std::size_t equations = chain.loops().size() * chain.rows_per_loop();
    const std::optional<Mechanism> exact = equations > 0 && equations <= most_equations
                                               ? with_exact_loops(mechanism, chain, stop)
                                               : std::nullopt;
    Mechanism straight = exact.value_or(mechanism);
    return straighten_struts(straight) ? straight : exact;
}

std::vector<NearChangePoint> near_change_points(const Chain& chain, const ChainPath& path) {
    constexpr std::size_t most_freedoms = 40;
    constexpr double sharp = 2;
    std::vector<NearChangePoint> found;
    const std::vector<ChainPath::Knot>& knots = path.knots;
    for (std::size_t i = 0;
         i < knots.size() && chain.freedoms() <= most_freedoms && !chain.loops().empty();) {
        std::size_t sharpest = i;
        for (; i < knots.size() && curvature_at(knots[i].state) > sharp; ++i) {
            sharpest = curvature_at(knots[i].state) > curvature_at(knots[sharpest].state) ? i : sharpest;
        }
        ++i;
        const std::optional<NearChangePoint> near =
            curvature_at(knots[sharpest].state) > sharp
                ? change_point_near(chain, knots[sharpest].state, path.driver_column)
                : std::nullopt;
        const auto is_known = [&](const NearChangePoint& known) {
            return std::abs(wrap_near(known.input - near->input)) < 1e-4;
        };
        if (near && near->miss > 1e-10 && std::none_of(found.begin(), found.end(), is_known)) {
            found.push_back(*near);
        }
    }
    return found;
}

std::optional<Mechanism> with_exact_change_points(const Mechanism& mechanism,
                                                  std::vector<NearChangePoint> near) {
    constexpr int most_rounds = 8;
    const RoundedGeometry geometry(mechanism);
    std::erase_if(near,
                  [&](const NearChangePoint& one) { return one.miss > 10 * geometry.largest_rounding(); });
    std::vector<double> shifts(geometry.count());
    for (int round = 0; round < most_rounds && !near.empty(); ++round) {
        const Chain chain(geometry.shifted(shifts));
        Matrix slopes{shifts.size()};
        std::vector<double> gaps;
        for (NearChangePoint& one : near) {
            const std::optional<double> gap = find_saddle(chain, one);
            if (!gap) {
                return std::nullopt;
            }
            gaps.push_back(-*gap);
            Matrix rates = geometry.rates_of(
                [&](const Mechanism& moved) {
                    return gaps_at(moved, {&one.at, 1});
                },
                shifts);
            for (std::size_t number = 0; number < shifts.size(); ++number) {
                double slope = 0;
                for (std::size_t row = 0; row < rates.rows(); ++row) {
                    slope += one.weights[row] * rates.row(row)[number];
                }
                slopes.entries.push_back(slope * geometry.rounding(number) / geometry.largest_rounding());
            }
        }
        if (largest_magnitude(gaps) < 10 * closed_exactly) {
            return geometry.explains(shifts) ? std::optional(geometry.shifted(shifts)) : std::nullopt;
        }
        const std::vector<double> step = shortest_solution(slopes, gaps, 1e-5, 2);
        for (std::size_t number = 0; number < shifts.size(); ++number) {
            shifts[number] += step[number] * geometry.rounding(number) / geometry.largest_rounding();
        }
    }
    return std::nullopt;
}

} // namespace lw
