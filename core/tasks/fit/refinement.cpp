#include "core/tasks/fit/refinement.h"

#include "core/math/geometry/polygons.h"
#include "core/math/tolerances.h"
#include "core/tasks/fit/loops.h"

namespace lw {

namespace {

Vec3 values_of(const Vector3<FitJet>& v) {
    return {v.x.value, v.y.value, v.z.value};
}

Vector3<FitJet> constant(const Vec3& v) {
    return {v.x, v.y, v.z};
}

double input_at(const Candidate& form, const FitState& state, const FitTask& task, std::size_t goal) {
    return task.timed ? state.shared[slot::start] + form.sense * task.goals[goal].input
                      : form.sense * state.own[goal];
}

/// From each held pin to the loop's own, with the dyads shared out so that these are least. It is empty if
/// the loop lacks such a pin.
template <class Loop>
auto held_pin_gaps(const Loop& loop, const FitTask& task) {
    const std::array pins{loop.fixed_pins(), loop.moving_pins()};
    using Gaps = typename decltype(pins)::value_type;
    using Point = typename Gaps::value_type;
    Gaps best;
    double least = infinity;
    for (const std::size_t first_dyad : {0, 1}) {
        Gaps gaps;
        double sum = 0;
        for (const HeldPin& held : task.held) {
            const Gaps& own = pins[held.end == DyadEnd::Fixed ? 0 : 1];
            if (const std::size_t dyad = (first_dyad + gaps.size()) % 2; dyad < own.size()) {
                const Point at{held.at.x, held.at.y, held.at.z};
                gaps.push_back(task.on_sphere() ? cross(own[dyad], at) : own[dyad] - at);
                sum += value_of(dot(gaps.back(), gaps.back()));
            }
        }
        if (gaps.size() == task.held.size() && sum < least) {
            least = sum;
            best = gaps;
        }
    }
    return best;
}

/// All the residuals of one state.
template <template <class> class Loop>
class FitAccumulator {
public:
    FitAccumulator(const Candidate& form, const FitState& state, const FitTask& task, double stiffness,
                   FitEquations& equations)
        : form_(form), state_(state), task_(task), stiffness_(stiffness), equations_(equations),
          loop_(form, unknowns_of(state)), most_cosine_(std::cos(task.limits.min_transmission.value_or(0))) {}

    void gather() {
        for (std::size_t i = 0; i < task_.goals.size(); ++i) {
            add_goal(i);
        }
        if (!task_.timed) {
            add_order();
        }
        if (task_.is_path()) {
            add_straying();
        }
        add_extremes();
        add_lengths();
        if (!task_.held.empty()) {
            add_held_pins();
        }
        if (!task_.limits.fixed_region.empty()) {
            add_region(task_.limits.fixed_region, loop_.fixed_pins());
        }
        if (!task_.limits.moving_region.empty()) {
            add_region(task_.limits.moving_region,
                       task_.is_path() ? loop_.moving_pins(loop_.at(rotor(input(0)))) : loop_.moving_pins());
        }
    }

private:
    static Unknowns<FitJet> unknowns_of(const FitState& state) {
        Unknowns<FitJet> x;
        for (std::size_t i = 0; i < x.size(); ++i) {
            x[i] = FitJet::unknown(state.shared[i], i);
        }
        return x;
    }

    double input(std::size_t goal) const { return input_at(form_, state_, task_, goal); }

    Trig<FitJet> rotor(double angle) const {
        const auto [c, s] = direction(angle);
        const std::size_t by = task_.timed ? slot::start : own_unknown;
        const double rate = task_.timed ? 1 : form_.sense;
        Trig<FitJet> made{c, s};
        made.c.slopes[by] = -rate * s;
        made.s.slopes[by] = rate * c;
        return made;
    }

    void add(const FitJet& residual, std::size_t goal) {
        task_.timed ? equations_.add(residual) : equations_.add(residual, goal);
    }

    void penalise(const FitJet& excess, std::size_t goal = 0) {
        if (excess.value > 0) {
            add(stiffness_ * excess, goal);
        }
    }

    void penalise_transmission(const FitJet& cosine, std::size_t goal = 0) {
        if (std::abs(cosine.value) > most_cosine_) {
            // Near a dead point a little cosine is a lot of angle.
            penalise(3 * (abs(cosine) - most_cosine_), goal);
        }
    }

    void add_parts(const Vector3<FitJet>& miss, double factor, bool across, bool along_z, std::size_t goal) {
        if (across) {
            add(factor * miss.x, goal);
            add(factor * miss.y, goal);
        }
        if (along_z) {
            add(factor * miss.z, goal);
        }
    }

    void add_goal(std::size_t i) {
        constexpr double inside = 0.998;
        const Goal& goal = task_.goals[i];
        const auto posture = loop_.at(rotor(input(i)));
        const auto add_miss = [&](const Vector3<FitJet>& miss, double PoseTolerance::*kind, bool across,
                                  bool along_z) {
            const bool held = goal.exact || (goal.tolerance && (*goal.tolerance).*kind == 0);
            add_parts(miss, held ? 3 * stiffness_ : std::sqrt(goal.weight), across, along_z, i);
            if (!held && goal.tolerance && norm(values_of(miss)) > inside * (*goal.tolerance).*kind) {
                penalise(3 * (sqrt(dot(miss, miss)) - inside * (*goal.tolerance).*kind), i);
            }
        };
        const Vector3<FitJet> turn = task_.is_path() ? Vector3<FitJet>{} : loop_.turn_from(goal, posture);
        if (task_.target != Target::Orientation) {
            Vector3<FitJet> miss = loop_.traced(posture) - constant(goal.position);
            if (task_.body.centre != Vec2{}) {
                const Vec2 arm = rotated(task_.body.centre, goal.angle);
                const Trig<FitJet> by = trig(turn.z);
                miss = miss + (by.c - 1) * constant(in_plane(arm)) + by.s * constant(in_plane(perp(arm)));
            }
            add_miss(miss, &PoseTolerance::position, true, task_.on_sphere());
        }
        if (!task_.is_path()) {
            add_miss(task_.body.radius == 1 ? turn : FitJet(task_.body.radius) * turn, &PoseTolerance::angle,
                     task_.on_sphere(), true);
        }
        if constexpr (requires { loop_.slider_at(posture); }) {
            add_guide(posture, i);
        }
        if (!task_.limits.input_crank && !task_.closed) {
            penalise_transmission(posture.cosine, i);
        }
    }

    /// The stretch of a guide that its block runs along lies in the same region as a pivot would.
    void add_guide(const auto& posture, std::size_t goal) {
        if (form_.follower == Follower::Slider && !task_.limits.fixed_region.empty()) {
            add_region(task_.limits.fixed_region, {loop_.slider_at(posture)}, goal);
        } else if (form_.follower == Follower::Block && !task_.limits.moving_region.empty()) {
            const auto [along, across] = loop_.block_at(posture);
            const Vec2 start = direction(input(0));
            add_region(task_.limits.moving_region,
                       {task_.is_path() ? loop_.placed(loop_.at({start.x, start.y}), along, across)
                                        : loop_.in_body(along, across)},
                       goal);
        }
    }

    void add_held_pins() {
        const std::vector<Vector3<FitJet>> gaps = held_pin_gaps(loop_, task_);
        for (const Vector3<FitJet>& gap : gaps) {
            add_parts(gap, 3 * stiffness_, true, task_.on_sphere(), 0);
        }
        penalise(gaps.empty() ? 100 : 0);
    }

    /// The last goal must also come before the first comes round again.
    void add_order() {
        const std::size_t count = task_.goals.size();
        const double least_step = 0.02 / static_cast<double>(count * count);
        for (std::size_t i = 0; i < count; ++i) {
            const double next = i + 1 < count ? state_.own[i + 1] : state_.own.front() + full_turn;
            if (const double excess = state_.own[i] + least_step - next; excess > 0) {
                equations_.add(stiffness_ * FitJet::unknown(excess, own_unknown), i, 1, -1);
            }
        }
    }

    /// Between two points a curve could make a loop of any size.
    void add_straying() {
        const std::size_t count = task_.goals.size();
        const int parts = count > 40 ? 1 : count > 14 ? 2 : 3;
        const Loop<double> plain(form_, state_.shared);
        for (std::size_t i = 0; i < count - (task_.closed ? 0 : 1); ++i) {
            const Vec3& from = task_.goals[i].position;
            const Vec3 chord = task_.goals[(i + 1) % count].position - from;
            const double next =
                i + 1 < count ? input(i + 1) : input(0) + std::copysign(full_turn, input(i) - input(0));
            for (int part = 1; part <= (std::abs(next - input(i)) > 0.1 ? parts : 0); ++part) {
                const double share = part / (parts + 1.0);
                const double angle = std::lerp(input(i), next, share);
                const Vec3 point = plain.traced(plain.at(trig(angle)));
                const Vec3 foot = nearest_on_segment(from, from + chord, point);
                if (distance(point, foot) > task_.goals[i].band) {
                    const Vector3<FitJet> miss = loop_.traced(loop_.at(rotor(angle))) - constant(foot);
                    const FitJet excess = sqrt(dot(miss, miss)) - task_.goals[i].band;
                    task_.timed ? equations_.add(excess) : equations_.add(excess, i, 1 - share, share);
                }
            }
        }
    }

    void add_extremes() {
        Interval range;
        for (std::size_t i = 0; i < task_.goals.size(); ++i) {
            range.include(input(i));
        }
        const Trig<FitJet> toward = loop_.extreme();
        for (const double sign : {1.0, -1.0}) {
            const double angle = std::atan2(sign * toward.s.value, sign * toward.c.value);
            if (task_.limits.input_crank || task_.closed || wrap_from(angle, range.low) <= range.high) {
                penalise_transmission(loop_.at({sign * toward.c, sign * toward.s}).cosine);
            }
        }
    }

    void add_lengths() {
        const double most = task_.limits.max_length.value_or(infinity);
        const double most_ratio = task_.limits.max_ratio.value_or(infinity);
        const std::vector<FitJet> links = loop_.links();
        for (const FitJet& link : links) {
            if (std::abs(link.value) > most) {
                penalise(log((1 / most) * abs(link)));
            }
            for (const FitJet& other : links) {
                if (&link != &other && std::abs(link.value) > most_ratio * std::abs(other.value)) {
                    penalise(log((1 / most_ratio) * abs(link / other)));
                }
            }
        }
        for (const Vector3<FitJet>& pin :
             task_.on_sphere() ? std::vector<Vector3<FitJet>>{} : loop_.moving_pins()) {
            if (norm(values_of(pin)) > most) {
                penalise(0.5 * log((1 / (most * most)) * dot(pin, pin)));
            }
        }
    }

    void add_region(const PivotRegion& region, const std::vector<Vector3<FitJet>>& pins,
                    std::size_t goal = 0) {
        constexpr double inset = 1e-3;
        for (const Vector3<FitJet>& pin : pins) {
            const NearestEdge edge = nearest_edge(region, values_of(pin), task_.on_sphere());
            penalise(dot(FitJet(edge.sign) * pin - constant(edge.point), constant(edge.outward)) + inset,
                     goal);
        }
    }

    const Candidate& form_;
    const FitState& state_;
    const FitTask& task_;
    double stiffness_;
    FitEquations& equations_;
    Loop<FitJet> loop_;
    double most_cosine_;
};

template <class Loop>
double rough_cost(const Loop& loop, const Candidate& candidate, const FitTask& task) {
    double cost = 0;
    for (std::size_t i = 0; i < task.goals.size(); ++i) {
        const Goal& goal = task.goals[i];
        const auto posture = loop.at(trig(input_at(candidate, candidate.state, task, i)));
        const Vec3 shift = task.target != Target::Orientation ? loop.traced(posture) - goal.position : Vec3{};
        const Vec3 turn = task.is_path() ? Vec3{} : loop.turn_from(goal, posture);
        cost += goal.weight * (dot(shift, shift) + dot(turn, turn)) +
                std::pow(std::max(std::abs(posture.cosine) - 0.98, 0.0), 2);
    }
    return std::fmin(cost, infinity); // of a NaN too
}

} // namespace

void refine(Candidate& candidate, const FitTask& task, int most_steps, double stiffness) {
    const auto gather = [&](const FitState& state, FitEquations& equations) {
        task.on_sphere()
            ? FitAccumulator<SphericalLoop>(candidate, state, task, stiffness, equations).gather()
            : FitAccumulator<PlanarLoop>(candidate, state, task, stiffness, equations).gather();
    };
    improve(candidate.state, gather, most_steps, task.frozen);
}

bool is_on_held_pins(const Candidate& candidate, const FitTask& task) {
    const std::vector<Vec3> gaps =
        task.on_sphere() ? held_pin_gaps(SphericalLoop<double>(candidate, candidate.state.shared), task)
                         : held_pin_gaps(PlanarLoop<double>(candidate, candidate.state.shared), task);
    return gaps.size() == task.held.size() && std::all_of(gaps.begin(), gaps.end(), [](const Vec3& gap) {
               return norm(gap) < tolerance::table;
           });
}

double rough_cost(const Candidate& candidate, const FitTask& task) {
    return task.on_sphere()
               ? rough_cost(SphericalLoop<double>(candidate, candidate.state.shared), candidate, task)
               : rough_cost(PlanarLoop<double>(candidate, candidate.state.shared), candidate, task);
}

} // namespace lw
