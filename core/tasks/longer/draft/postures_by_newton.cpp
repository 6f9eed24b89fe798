#include "core/tasks/longer/draft/postures.h"

// For a sketch that cannot be put together one dyad at a time: all its links are placed at once.

namespace lw {
namespace {

/// One equation of a joint. Its slope is the wrench's power on the second link, minus that on the first.
struct JointEquation {
    std::size_t joint;
    LaneScrews wrench;
    Lanes misfit;
};

/// The driver's comes last.
std::vector<JointEquation> equations_of(const Draft& draft, const Postures& postures) {
    const Topology& topology = *draft.topology;
    std::vector<JointEquation> equations;
    JointEquation driven{};
    for (std::size_t index = 0; index < topology.joints.size(); ++index) {
        const Topology::Pair& joint = topology.joints[index];
        const Displacement2<Lanes>& first = postures.links[joint.first].place;
        const Displacement2<Lanes>& second = postures.links[joint.second].place;
        const LanePoints at = second(draft.sites[joint.site]);
        const LanePoints gap = at - first(draft.sites[joint.site]);
        const LanePoints along = turned(LanePoints(draft.axis_of(joint)), first.turn);
        const LanePoints turn = turned_back(second.turn, first.turn);
        const bool drives = index == topology.driver;
        const JointEquation sliding{index, LaneScrews::pulling(at, along),
                                    dot(along, gap) - (drives && joint.axis ? postures.inputs : 0)};
        const JointEquation turning{
            index, {1, {}}, drives && !joint.axis ? cross(rotors_of(postures.inputs), turn) : turn.y};
        equations.push_back({index, LaneScrews::pulling(at, perp(along)), cross(along, gap)});
        equations.push_back(joint.axis ? turning : sliding);
        driven = !drives ? driven : joint.axis ? sliding : turning;
    }
    equations.push_back(driven);
    return equations;
}

std::array<Lanes, 3> parts_of(const LaneScrews& screw) {
    return {screw.angular, screw.linear.x, screw.linear.y};
}

/// Cholesky's factor of JᵀJ, which unlike J needs no pivoting and allows redundant joints. Its diagonal is
/// inverted.
void factorise(const Topology& topology, const std::vector<JointEquation>& equations,
               std::vector<Lanes>& factor) {
    const std::size_t size = 3 * topology.link_slots;
    factor.assign(size * size, 0);
    for (const JointEquation& equation : equations) {
        const Topology::Pair& joint = topology.joints[equation.joint];
        const std::array parts = parts_of(equation.wrench);
        const auto [low, high] = std::minmax(joint.first, joint.second);
        for (std::size_t k = 0; k < 9; ++k) {
            const Lanes product = parts[k / 3] * parts[k % 3];
            factor[(3 * low + k / 3) * size + 3 * low + k % 3] += product;
            factor[(3 * high + k / 3) * size + 3 * high + k % 3] += product;
            factor[(3 * high + k / 3) * size + 3 * low + k % 3] -= product;
        }
    }
    for (std::size_t row = 3; row < size; ++row) {
        for (std::size_t column = 3; column <= row; ++column) {
            Lanes sum = factor[row * size + column];
            for (std::size_t k = 3; k < column; ++k) {
                sum -= factor[row * size + k] * factor[column * size + k];
            }
            factor[row * size + column] =
                column < row ? sum * factor[column * size + column] : 1 / sqrt(abs(sum) + 1e-14);
        }
    }
}

/// The twists V with JᵀJ·V = loads, and none for the ground.
std::vector<LaneScrews> solved(const std::vector<Lanes>& factor, std::span<const LaneScrews> loads) {
    const std::size_t size = 3 * loads.size();
    std::vector<Lanes> x(size);
    for (std::size_t row = 3; row < size; ++row) {
        x[row] = parts_of(loads[row / 3])[row % 3];
        for (std::size_t k = 3; k < row; ++k) {
            x[row] -= factor[row * size + k] * x[k];
        }
        x[row] = x[row] * factor[row * size + row];
    }
    for (std::size_t row = size; row-- > 3;) {
        for (std::size_t k = row + 1; k < size; ++k) {
            x[row] -= factor[k * size + row] * x[k];
        }
        x[row] = x[row] * factor[row * size + row];
    }
    std::vector<LaneScrews> twists;
    for (std::size_t row = 0; row < size; row += 3) {
        twists.push_back({x[row], {x[row + 1], x[row + 2]}});
    }
    return twists;
}

/// The twists that change each equation by minus its misfit.
std::vector<LaneScrews> correction(const Topology& topology, std::span<const JointEquation> equations,
                                   const std::vector<Lanes>& factor) {
    std::vector<LaneScrews> loads(topology.link_slots);
    for (const JointEquation& equation : equations) {
        const Topology::Pair& joint = topology.joints[equation.joint];
        loads[joint.first] = loads[joint.first] + equation.misfit * equation.wrench;
        loads[joint.second] = loads[joint.second] - equation.misfit * equation.wrench;
    }
    return solved(factor, loads);
}

/// Newton's method. False unless it converges at once, as it might otherwise have changed the branch.
bool close_loops(const Draft& draft, Postures& postures, double precision) {
    constexpr int most_steps = 6;
    for (int step = 0; step < most_steps; ++step) {
        std::vector<JointEquation> equations = equations_of(draft, postures);
        factorise(*draft.topology, equations, postures.factor);
        Lanes misfit = 0;
        for (const JointEquation& equation : equations) {
            misfit += abs(equation.misfit);
        }
        const bool closed = total(misfit) < precision;
        if (closed) {
            equations = {equations.back()};
            equations.back().misfit = -1;
        }
        const std::vector<LaneScrews> twists = correction(*draft.topology, equations, postures.factor);
        for (std::size_t link = 0; link < twists.size(); ++link) {
            LinkState<Lanes>& state = postures.links[link];
            state.twist = twists[link];
            if (total(positive_part(abs(state.twist.angular) - (closed ? 30 : 0.5))) != 0) {
                return false;
            }
            const LanePoints half = rotors_of(0.5 * state.twist.angular);
            const LanePoints turn = turned(half, half);
            state.place = closed ? state.place
                                 : Displacement2<Lanes>{turned(state.place.turn, turn),
                                                        turned(state.place.shift, turn) +
                                                            turned(state.twist.linear, half)};
        }
        if (closed) {
            return true;
        }
    }
    return false;
}

} // namespace

bool Mover::place_by_newton(const Lanes& inputs, const Postures* near, Postures& postures) const {
    constexpr double longest_step = 0.1;
    const Lanes start = near != nullptr ? near->inputs : 0;
    postures.links =
        near != nullptr ? near->links : std::vector<LinkState<Lanes>>(draft_->topology->link_slots);
    double furthest = 0;
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        furthest = std::max(furthest, std::abs(inputs[lane] - start[lane]));
    }
    // Near a dead point the links turn fast, and the steps must be shorter.
    double step = longest_step;
    for (double gone = 0; step > longest_step / 200 && furthest < 1000 * longest_step;) {
        const std::vector<LinkState<Lanes>> before = postures.links;
        const bool is_last = gone + step >= furthest;
        postures.inputs = is_last ? inputs : start + ((gone + step) / furthest) * (inputs - start);
        if (!close_loops(*draft_, postures, is_last ? 1e-9 : 0.002)) {
            postures.links = before;
            step = std::min(step, furthest - gone) / 3;
        } else if (is_last) {
            return true;
        } else {
            gone += step;
            step = std::min(2 * step, longest_step);
        }
    }
    return false;
}

void Mover::pass_back_by_newton(const Postures& postures, LaneScrews* loads, LanePoints* slopes) const {
    const Topology& topology = *draft_->topology;
    const std::vector<LaneScrews> twists = solved(postures.factor, {loads, topology.link_slots});
    for (const JointEquation& equation : equations_of(*draft_, postures)) {
        const Topology::Pair& joint = topology.joints[equation.joint];
        const Lanes share = power(equation.wrench, twists[joint.second] - twists[joint.first]);
        add_joint(postures, equation.joint, joint.first, joint.second, share * equation.wrench.linear,
                  slopes);
    }
    std::fill_n(loads, topology.link_slots, LaneScrews{});
}

} // namespace lw
