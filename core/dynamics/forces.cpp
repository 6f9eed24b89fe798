#include "core/dynamics/forces.h"

#include "core/math/algebra/pivoted_lu.h"
#include "core/math/optimise/least_squares.h"
#include "core/math/parallel.h"
#include "core/mechanism/elements/contact.h"
#include "core/mechanism/elements/gearing.h"

#include <numeric>

namespace lw {
namespace {

/// Three equations for each link. The unknowns are two reactions of each joint, the force in each gear, and
/// then the efforts of whatever moves or holds the mechanism.
class Equilibrium {
public:
    Equilibrium(const Machine& machine, const Posture& posture, std::size_t efforts)
        : mechanism_(machine.mechanism), posture_(posture), right_(3 * (mechanism_.link_slots() - 1)) {
        Polyline places;
        std::ranges::transform(mechanism_.joints, std::back_inserter(places),
                               [&](const Joint& joint) { return posture.position_of(joint); });
        // Moments are taken about the middle and divided by the size, so that all equations weigh alike.
        middle_ = centroid(places);
        size_ = spread(places) > 0 ? spread(places) : 1;
        matrix_.columns = first_effort() + efforts;
        matrix_.entries.resize(right_.size() * matrix_.columns);
        for (std::size_t column = 0; column < first_gear(); ++column) {
            const Joint& joint = mechanism_.joints[column / 2];
            const Reaction unit = unit_reaction(column);
            add(column, {joint.second, places[column / 2], unit.force, unit.moment});
            add(column, {joint.first, places[column / 2], -unit.force, -unit.moment});
        }
        for (std::size_t gear = 0; gear < mechanism_.gears.size(); ++gear) {
            set_gear(gear, 1);
        }
    }

    void apply(const Wrench& wrench) {
        add_rows({wrench.link, wrench.at, -wrench.force, -wrench.torque}, right_.data(), 1);
    }
    void add_effort(std::size_t index, const Joint& joint) {
        add_at_joint(first_effort() + index, joint, unit_effort(joint));
    }
    void add_effort(std::size_t index, const Wrench& unit) { add(first_effort() + index, unit); }

    /// False if no finite forces balance what is applied.
    bool solve() {
        constexpr int most_rounds = 3;
        // Teeth only push and a belt only pulls, so a gear whose force comes out negative works on its other
        // side.
        std::vector<double> senses(mechanism_.gears.size(), 1);
        bool is_settled = false;
        for (int round = 0; round < most_rounds && !is_settled; ++round) {
            amounts_ = shortest_solution(matrix_, right_, 1e-6, 4);
            is_settled = true;
            for (std::size_t gear = 0; gear < senses.size() && round + 1 < most_rounds; ++gear) {
                if (amounts_[first_gear() + gear] < 0) {
                    set_gear(gear, senses[gear] *= -1);
                    is_settled = false;
                }
            }
        }
        const double allowed = 1e-7 * largest_magnitude(right_);
        for (std::size_t row = 0; row < right_.size(); ++row) {
            if (!(std::abs(
                      std::inner_product(amounts_.begin(), amounts_.end(), matrix_.row(row).begin(), 0.0) -
                      right_[row]) <= allowed)) {
                return false;
            }
        }
        return true;
    }

    double amount(std::size_t effort) const { return amounts_[first_effort() + effort]; }
    double unit_effort(const Joint& joint) const { return joint.type == JointType::Prismatic ? 1 : size_; }

    std::vector<Reaction> reactions() const {
        std::vector<Reaction> all(mechanism_.joints.size());
        for (std::size_t column = 0; column < first_gear(); ++column) {
            const Reaction unit = unit_reaction(column);
            all[column / 2].force += amounts_[column] * unit.force;
            all[column / 2].moment += amounts_[column] * unit.moment;
        }
        return all;
    }

private:
    std::size_t first_gear() const { return 2 * mechanism_.joints.size(); }
    std::size_t first_effort() const { return first_gear() + mechanism_.gears.size(); }

    Reaction unit_reaction(std::size_t column) const {
        const Joint& joint = mechanism_.joints[column / 2];
        if (joint.type == JointType::Prismatic) {
            return column % 2 == 0 ? Reaction{perp(flat(posture_.place_of(joint).axis))}
                                   : Reaction{{}, size_};
        }
        return {column % 2 == 0 ? Vec2{1, 0} : Vec2{0, 1}};
    }

    void add_rows(const Wrench& wrench, double* column, std::size_t stride) const {
        if (wrench.link != ground_link) {
            double* rows = column + 3 * (wrench.link - 1) * stride;
            rows[0] += wrench.force.x;
            rows[stride] += wrench.force.y;
            rows[2 * stride] += (wrench.torque + cross(wrench.at - middle_, wrench.force)) / size_;
        }
    }

    void add(std::size_t column, const Wrench& wrench) {
        add_rows(wrench, &matrix_.entries[column], matrix_.columns);
    }

    void add_at_joint(std::size_t column, const Joint& joint, double effort) {
        for (const Wrench& wrench : effort_at(joint, posture_, effort)) {
            add(column, wrench);
        }
    }

    void set_gear(std::size_t index, double sense) {
        const Gear& gear = mechanism_.gears[index];
        const std::size_t column = first_gear() + index;
        for (std::size_t row = 0; row < right_.size(); ++row) {
            matrix_.row(row)[column] = 0;
        }
        if (const std::optional<Mesh> mesh = mesh_of(mechanism_, gear)) {
            const Line push = mesh->line_of_action(sense).moved_by(flat(posture_.links[mesh->carrier]));
            add(column, {mesh->wheels[0].link, push.origin, -push.along});
            add(column, {mesh->wheels[1].link, push.origin, push.along});
        } else {
            const Joint& driven = mechanism_.joints[gear.joints[1]];
            add_at_joint(column, driven, sense * unit_effort(driven));
            add_at_joint(column, mechanism_.joints[gear.joints[0]],
                         -sense * unit_effort(driven) * true_ratio(mechanism_, gear));
        }
    }

    const Mechanism& mechanism_;
    const Posture& posture_;
    Vec2 middle_;
    double size_ = 1;
    Matrix matrix_;
    std::vector<double> right_;
    std::vector<double> amounts_;
};

/// The joints that rest against a stop.
std::vector<std::size_t> stopped_joints(const Mechanism& mechanism, const Posture& posture) {
    std::vector<std::size_t> stopped;
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        const std::optional<Interval>& limits = mechanism.joints[i].limits;
        if (limits && !limits->widened(-1e-8 * limits->length()).contains(posture.travels[i])) {
            stopped.push_back(i);
        }
    }
    return stopped;
}

} // namespace

std::optional<Forces> forces_at(const Machine& machine, const Posture& posture, Stroke stroke) {
    const Mechanism& mechanism = machine.mechanism;
    if (!mechanism.has_forces() || posture.link_rates.empty()) {
        return std::nullopt;
    }
    const std::vector<std::size_t> driven = mechanism.driven_joints();
    const std::vector<std::size_t> holding =
        machine.release_effort ? stopped_joints(mechanism, posture) : driven;
    const Pace pace = machine.pace_of(stroke);
    Equilibrium equilibrium(machine, posture, holding.size());
    Forces forces;
    for (const Wrench& wrench : machine.wrenches(posture, pace)) {
        equilibrium.apply(wrench);
        forces.shaking += wrench.cause == Cause::Inertia ? wrench.force : Vec2{};
    }
    if (const std::optional<Contact>& hand = mechanism.hand; machine.is_moved_by_hand()) {
        equilibrium.add_effort(
            0, Wrench{hand->link, posture.place_of(hand->link, hand->point), direction_of(*hand, posture)});
    } else {
        for (std::size_t i = 0; i < holding.size(); ++i) {
            equilibrium.add_effort(i, mechanism.joints[holding[i]]);
        }
    }
    if (!equilibrium.solve()) {
        return std::nullopt;
    }
    forces.reactions = equilibrium.reactions();
    forces.hand = machine.is_moved_by_hand() ? std::optional(equilibrium.amount(0)) : std::nullopt;
    for (std::size_t i = 0; i < driven.size(); ++i) {
        const Joint& joint = mechanism.joints[driven[i]];
        const double effort = machine.release_effort ? *machine.release_effort
                              : forces.hand          ? *forces.hand * rate_of(*mechanism.hand, posture)
                                                     : equilibrium.amount(i) * equilibrium.unit_effort(joint);
        forces.efforts.push_back(effort);
        forces.powers.push_back(machine.metres * effort * pace.speed * rate_of(joint, posture));
    }
    return forces;
}

ForceSeries force_series(const Machine& machine, std::span<const Posture> postures, Stroke stroke,
                         const std::stop_token& stop, unsigned threads) {
    ForceSeries series(postures.size());
    for_each_index(
        series.size(), [&](std::size_t i) { series[i] = forces_at(machine, postures[i], stroke); }, stop,
        threads);
    return series;
}

CycleForces cycle_forces(Machine machine, const Motion& motion, const std::stop_token& stop,
                         unsigned threads) {
    const std::vector<Posture>& samples = motion.shown_run().samples;
    CycleForces cycle{std::move(machine)};
    cycle.forward = force_series(cycle.machine, samples, Stroke::Forward, stop, threads);
    if (!motion.shown_branch().closed() && !cycle.machine.is_timed() && cycle.machine.has_friction()) {
        cycle.returning = force_series(cycle.machine, samples, Stroke::Return, stop, threads);
    }
    return cycle;
}

} // namespace lw
