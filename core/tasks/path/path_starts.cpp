#include "core/tasks/path/path_starts.h"

#include "core/families/four_bar/batch_postures.h"
#include "core/math/geometry/rotations.h"
#include "core/math/parallel.h"
#include "core/tasks/fit/loops.h"
#include "core/tasks/fit/refinement.h"
#include "core/tasks/motion/planar/fitted_dyads.h"

#include <complex>

namespace lw {

namespace {

using Complex = std::complex<double>;

/// The postures of each draw. A power of two, so that an index wraps by a mask.
constexpr int start_steps = 128;

Complex complex_of(Vec2 point) {
    return {point.x, point.y};
}

Vec2 point_of(Complex number) {
    return {number.real(), number.imag()};
}

/// Without the checks for infinities that the standard product makes.
Complex times(Complex a, Complex b) {
    return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

const Columns& crank_rotors() {
    static const Columns rotors = [] {
        Columns made(start_steps);
        for (int i = 0; i < start_steps; ++i) {
            made.x[i] = std::cos(full_turn * i / start_steps);
            made.y[i] = std::sin(full_turn * i / start_steps);
        }
        return made;
    }();
    return rotors;
}

UnitFourBar drawn_crank(bool slides, Random& random) {
    const auto between = [&](double low, double high) {
        return low * std::pow(high / low, random.between(0, 1));
    };
    UnitFourBar linkage{.crank = 1, .slides = slides, .side = random.between(0, 1) < 0.5 ? 1 : -1};
    if (slides) {
        linkage.coupler = 1 + between(0.1, 8);
        linkage.rocker = (linkage.coupler - 1) * random.between(-0.95, 0.95);
    } else {
        // The span swings between |1 − a| and 1 + a, and the coupler and the rocker must reach both.
        const double small = random.between(0.08, 0.92);
        linkage.crank = random.between(0, 1) < 0.75 ? small : 1 / small;
        const double sum = (1 + linkage.crank) * (1 + between(0.01, 3));
        const double difference = std::abs(1 - linkage.crank) * random.between(-0.97, 0.97);
        linkage.coupler = (sum + difference) / 2;
        linkage.rocker = (sum - difference) / 2;
    }
    const double arm = linkage.coupler * between(0.2, 3);
    linkage.tracer = arm * direction(random.between(0, full_turn));
    return linkage;
}

/// How the points are spread over the crank's turn.
struct Pacing {
    int start = 0; ///< In start_steps.
    int sense = 1;
    double share = 1;      ///< Of the whole curve.
    bool by_length = true; ///< Else the crank turns alike from each point to the next.
};

struct Placed {
    double cost = infinity;
    Pacing timing;
    Complex origin, by_crank, by_coupler;
    std::vector<int> at; ///< The step of each point.
};

/// Fits one draw after another to the points of a plane.
class Placer {
public:
    Placer(const FitTask& task, const Polyline& points) : task_(task), points_(points), at_(points.size()) {
        double length = 0;
        for (std::size_t i = 0; i < points.size(); ++i) {
            length += i > 0 ? distance(points[i], points[i - 1]) : 0;
            fractions_.push_back(length);
        }
        length += task.closed ? distance(points.back(), points.front()) : 0;
        for (double& fraction : fractions_) {
            fraction /= length > 0 ? length : 1;
        }
    }

    Placed best_of(UnitFourBar linkage, const Polyline& pivots, Random& random) {
        constexpr int starts = 16;
        trace(linkage);
        Pacing timing{0, 1, task_.closed ? 1 : random.between(0.1, 1), random.between(0, 1) < 0.7};
        const auto first = static_cast<int>(random.between(0, start_steps));
        Placed best;
        for (int start = 0; start < 2 * starts; ++start) {
            timing.start = first + start / 2 * (start_steps / starts);
            timing.sense = start % 2 == 0 ? 1 : -1;
            try_out(linkage, timing, pivots, best);
        }
        // The traced point that fits has another pace, and with that the points may fit better still.
        for (const int shift : {3, 1}) {
            if (best.cost < infinity && best.timing.by_length && !task_.timed &&
                std::norm(best.by_crank) > 0) {
                linkage.tracer = point_of(linkage.crank * best.by_coupler / best.by_crank);
                trace(linkage);
            }
            timing = best.timing;
            for (const int step : {-shift, shift, 0}) {
                try_out(linkage, {timing.start + step, timing.sense, timing.share, timing.by_length}, pivots,
                        best);
            }
        }
        return best;
    }

private:
    void trace(const UnitFourBar& linkage) {
        batch_postures(linkage, crank_rotors(), couplers_, traced_);
        if (task_.timed) {
            return;
        }
        for (int i = 0; i < start_steps; ++i) {
            gone_[i + 1] = gone_[i] + distance(traced_[i], traced_[(i + 1) % start_steps]);
        }
        for (int i = 0, step = 0; i < fine; ++i) {
            const double wanted = gone_[start_steps] * (i + 0.5) / fine;
            while (step < start_steps && gone_[step] + gone_[step + 1] < 2 * wanted) {
                ++step;
            }
            step_at_[i] = step;
        }
    }

    int step_of(std::size_t point, const Pacing& timing) const {
        if (task_.timed) {
            return timing.start +
                   timing.sense * static_cast<int>(
                                      std::floor(task_.goals[point].input * (start_steps / full_turn) + 0.5));
        }
        if (!timing.by_length) {
            return timing.start + timing.sense * static_cast<int>(std::floor(
                                                     timing.share * start_steps * static_cast<double>(point) /
                                                         static_cast<double>(points_.size()) +
                                                     0.5));
        }
        const auto place =
            static_cast<int>(fine * (2 + gone_[timing.start & (start_steps - 1)] / gone_[start_steps] +
                                     timing.sense * timing.share * fractions_[point]));
        return step_at_[place % fine] + start_steps * (place / fine);
    }

    /// Linear least squares, by the normal equations about the weighted means or about the given pivot.
    void try_out(const UnitFourBar& linkage, const Pacing& timing, const Polyline& pivots, Placed& best) {
        double total = 0;
        double points = 0;
        Complex crank, coupler, point, mixed, on_crank, on_coupler;
        const Complex about = pivots.empty() ? Complex() : complex_of(pivots[0]);
        for (std::size_t i = 0; i < points_.size(); ++i) {
            at_[i] = step_of(i, timing);
            const double weight = task_.goals[i].weight;
            const Complex u = complex_of(crank_rotors()[at_[i] & (start_steps - 1)]);
            const Complex v = complex_of(couplers_[at_[i] & (start_steps - 1)]);
            const Complex p = complex_of(points_[i]) - about;
            total += weight;
            points += weight * std::norm(p);
            crank += weight * u;
            coupler += weight * v;
            point += weight * p;
            mixed += weight * times(std::conj(u), v);
            on_crank += weight * times(std::conj(u), p);
            on_coupler += weight * times(std::conj(v), p);
        }
        const double free = pivots.empty() ? 1 / total : 0;
        const double cranks = total - free * std::norm(crank);
        const double couplers =
            total - free * std::norm(coupler) + 1e-4 * total; // which keeps the arm finite
        mixed -= free * times(std::conj(crank), coupler);
        on_crank -= free * times(std::conj(crank), point);
        on_coupler -= free * times(std::conj(coupler), point);
        const Complex z1 = pivots.size() > 1 ? linkage.crank * (complex_of(pivots[1]) - about)
                                             : (couplers * on_crank - times(mixed, on_coupler)) /
                                                   (cranks * couplers - std::norm(mixed) + 1e-9);
        const Complex z2 = (on_coupler - times(std::conj(mixed), z1)) / couplers;
        const double cost = points - free * std::norm(point) - 2 * times(std::conj(z1), on_crank).real() +
                            cranks * std::norm(z1) - couplers * std::norm(z2);
        if (cost < best.cost) {
            best.cost = cost;
            best.timing = timing;
            best.origin = about + free * (point - times(z1, crank) - times(z2, coupler));
            best.by_crank = z1;
            best.by_coupler = z2;
            best.at = at_;
        }
    }

    static constexpr int fine = 2 * start_steps;

    const FitTask& task_;
    const Polyline& points_;
    std::vector<double> fractions_; ///< Of the path's length, at each point.
    Columns couplers_{start_steps};
    Columns traced_{start_steps};
    std::array<double, start_steps + 1> gone_{};
    std::array<int, fine> step_at_{}; ///< By the share of the curve's length.
    std::vector<int> at_;
};

Candidate candidate_at(const UnitFourBar& linkage, const Placed& placed, bool timed) {
    const Complex ground = placed.by_crank / linkage.crank;
    const double scale = std::abs(ground);
    const double turn = std::arg(ground);
    const Complex pivot = linkage.slides ? Complex(turn, scale * linkage.rocker) : placed.origin + ground;
    const Complex tracer = placed.by_coupler * std::polar(1.0, -turn);
    Candidate made{linkage.slides ? Follower::Slider : Follower::Rocker, linkage.side, placed.timing.sense};
    made.state.shared = {placed.origin.real(),
                         placed.origin.imag(),
                         pivot.real(),
                         pivot.imag(),
                         scale * linkage.crank,
                         scale * linkage.coupler,
                         scale * linkage.rocker,
                         tracer.real(),
                         tracer.imag(),
                         0,
                         turn + full_turn * placed.at.front() / start_steps};
    for (std::size_t i = 0; i < placed.at.size() && !timed; ++i) {
        const double own = made.sense * (turn + full_turn * placed.at[i] / start_steps);
        made.state.own.push_back(
            i == 0 ? own : std::max(own, made.state.own.back() + 0.1 * full_turn / start_steps));
    }
    made.state.cost = placed.cost;
    return made;
}

/// The stereographic projection about a path's middle, scaled so that the path is of about unit size. It
/// keeps circles, so a planar linkage maps to a spherical one that is much like it.
class Chart {
public:
    explicit Chart(const FitTask& task) {
        std::vector<Vec3> points;
        points.reserve(task.goals.size());
        for (const Goal& goal : task.goals) {
            points.push_back(goal.position);
        }
        if (task.on_sphere()) {
            frame_ = rotation_between({0, 0, 1}, centroid(points));
            scale_ = std::max(spread(points), 1e-9) / 2;
        }
    }

    Vec2 flattened(const Vec3& point) const {
        const Vec3 local = frame_ ? frame_->inverse()(point) : point;
        return flat(local) / (frame_ ? scale_ * std::max(1 + local.z, 0.01) : 1);
    }

    /// An axis is taken by its end on the path's side.
    Vec2 pivot_flattened(const Vec3& axis) const {
        return flattened(frame_ && dot(axis, frame_->z) < 0 ? -axis : axis);
    }

    Candidate lifted(const Candidate& planar, const FitTask& task) const {
        const auto lift = [&](const Vec3& point) {
            const Vec2 p = scale_ * flat(point);
            return (1 / (1 + squared_norm(p))) * (*frame_)({2 * p.x, 2 * p.y, 1 - squared_norm(p)});
        };
        const PlanarLoop<double> loop(planar, planar.state.shared);
        const std::size_t middle = task.goals.size() / 2;
        const double input = task.timed
                                 ? planar.state.shared[slot::start] + planar.sense * task.goals[middle].input
                                 : planar.sense * planar.state.own[middle];
        const auto posture = loop.at(trig(input));
        const std::array pins{lift(loop.fixed_pins()[0]), lift(loop.moving_pins(posture)[0]),
                              lift(loop.moving_pins(posture)[1]), lift(loop.fixed_pins()[1])};
        const Rotation3 coupler = normal_frame({{}, pins[1]}, {{}, pins[2]}).rotation;
        Candidate made{Follower::SphericalRocker,
                       dot(cross(pins[1], pins[3]), pins[2]) > 0 ? 1 : -1,
                       planar.sense,
                       normal_frame({{}, pins[0]}, {{}, pins[3]}).rotation,
                       rotation_between({0, 0, 1}, coupler.inverse()(lift(loop.traced(posture)))),
                       planar.state};
        const double shift = angle_of(flat(made.ground.inverse()(pins[1]))) - input;
        made.state.shared = {0,
                             0,
                             0,
                             angle_between(pins[0], pins[3]),
                             angle_between(pins[0], pins[1]),
                             angle_between(pins[1], pins[2]),
                             angle_between(pins[2], pins[3]),
                             0,
                             0,
                             0,
                             planar.state.shared[slot::start] + shift};
        for (double& own : made.state.own) {
            own += made.sense * shift;
        }
        return made;
    }

private:
    std::optional<Rotation3> frame_;
    double scale_ = 1;
};

/// Those that are given, and others drawn within the region.
Polyline held_pivots(const FitTask& task, const Chart& chart, const std::vector<Vec3>& pivots, bool slides,
                     Random& random) {
    Polyline held;
    for (std::size_t i = 0; i < (slides ? 1 : 2); ++i) {
        if (i < pivots.size() || !task.limits.fixed_region.empty()) {
            held.push_back(chart.pivot_flattened(
                i < pivots.size() ? pivots[i]
                                  : point_in(task.limits.fixed_region, task.on_sphere(), random)));
        }
    }
    return held;
}

} // namespace

std::vector<Candidate> path_starts(const FitTask& task, PathLinkage linkage, const std::vector<Vec3>& pivots,
                                   std::size_t draws, std::size_t count, const SolveOptions& options) {
    constexpr std::size_t in_a_lot = 100;
    const Chart chart(task);
    Polyline points;
    for (const Goal& goal : task.goals) {
        points.push_back(chart.flattened(goal.position));
    }
    // Each lot has its own seed, and keeps its own best.
    std::vector<std::vector<Candidate>> lots((draws + in_a_lot - 1) / in_a_lot);
    const std::size_t kept = (count + lots.size() - 1) / lots.size();
    const auto draw_lot = [&](std::size_t index) {
        Random random(1000003 * (index + 7));
        Placer placer(task, points);
        const bool slides = linkage == PathLinkage::SliderCrank ||
                            (linkage == PathLinkage::Planar && pivots.size() < 2 && index % 4 == 3);
        std::vector<Candidate>& lot = lots[index];
        for (std::size_t draw = 0; draw < in_a_lot; ++draw) {
            const Polyline held = held_pivots(task, chart, pivots, slides, random);
            const UnitFourBar crank = drawn_crank(slides, random);
            if (const Placed placed = placer.best_of(crank, held, random);
                placed.cost < infinity && std::norm(placed.by_crank) > 1e-8) {
                lot.push_back(candidate_at(crank, placed, task.timed));
            }
        }
        // The limits count too, for those that have a chance.
        for (const std::size_t best : {2 * kept, kept}) {
            std::stable_sort(lot.begin(), lot.end(), [](const Candidate& a, const Candidate& b) {
                return a.state.cost < b.state.cost;
            });
            lot.resize(std::min(lot.size(), best));
            for (std::size_t i = 0; i < lot.size() && best > kept; ++i) {
                lot[i] = task.on_sphere() ? chart.lifted(lot[i], task) : lot[i];
                refine(lot[i], task, 0, 0.3);
            }
        }
    };
    for_each_index(lots.size(), draw_lot, options.stop, options.threads);
    std::vector<Candidate> starts;
    for (std::vector<Candidate>& lot : lots) {
        std::move(lot.begin(), lot.end(), std::back_inserter(starts));
    }
    return starts;
}

} // namespace lw
