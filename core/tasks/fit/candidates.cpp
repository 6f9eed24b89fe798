#include "core/tasks/fit/candidates.h"

#include "core/math/overloaded.h"
#include "core/tasks/fit/loops.h"
#include "core/tasks/fit/refinement.h"

namespace lw {

namespace {

struct Start {
    Candidate candidate;
    std::vector<double> inputs{};
};

std::optional<Start> start_of(const FourBar& linkage, const FitTask& task) {
    const auto* crank = std::get_if<RRDyad>(&linkage.driver);
    if (crank == nullptr || std::holds_alternative<PPDyad>(linkage.follower)) {
        return std::nullopt;
    }
    Start start;
    Unknowns<double>& x = start.candidate.state.shared;
    const auto put = [&](std::size_t first, Vec2 point) {
        x[first] = point.x;
        x[first + 1] = point.y;
    };
    put(slot::input_pivot, task.reduced(crank->fixed));
    x[slot::crank] = crank->length / task.size;
    Vec2 axis = pivot(linkage.follower, DyadEnd::Moving).value_or(Vec2{}) - crank->moving;
    x[slot::coupler] = norm(axis) / task.size;
    if (const auto* slider = std::get_if<PRDyad>(&linkage.follower)) {
        start.candidate.follower = Follower::Slider;
        put(slot::output_pivot,
            {angle_of(slider->fixed.along), -slider->fixed.offset_of(crank->fixed) / task.size});
    } else if (const auto* block = std::get_if<RPDyad>(&linkage.follower)) {
        start.candidate.follower = Follower::Block;
        put(slot::output_pivot, task.reduced(block->fixed));
        axis = block->moving.along;
        x[slot::rocker] = -block->moving.offset_of(crank->moving) / task.size;
    } else {
        put(slot::output_pivot, task.reduced(std::get<RRDyad>(linkage.follower).fixed));
        x[slot::rocker] = std::get<RRDyad>(linkage.follower).length / task.size;
    }
    x[slot::body + 2] = -angle_of(axis);
    put(slot::body, rotated(-crank->moving / task.size, x[slot::body + 2]));
    for (std::size_t i = 0; i < task.goals.size() && !task.is_path(); ++i) {
        const Goal& goal = task.goals[i];
        start.inputs.push_back(angle_of(flat(goal.position) + rotated(crank->moving / task.size, goal.angle) -
                                        task.reduced(crank->fixed)));
    }
    return start;
}

std::optional<Start> start_of(const SkewFourBar& linkage, const FitTask& task) {
    const auto& [type, driver, follower, radius] = linkage;
    Start start{{.follower = Follower::SphericalRocker,
                 .ground = normal_frame(driver.fixed, follower.fixed).rotation,
                 .body = normal_frame(driver.moving, follower.moving).rotation.inverse()}};
    Unknowns<double>& x = start.candidate.state.shared;
    x[slot::ground] = angle_between(driver.fixed.along, follower.fixed.along);
    x[slot::crank] = driver.twist;
    x[slot::coupler] = angle_between(driver.moving.along, follower.moving.along);
    x[slot::rocker] = follower.twist;
    for (std::size_t i = 0; i < task.goals.size() && !task.is_path(); ++i) {
        start.inputs.push_back(
            angle_of(flat(start.candidate.ground.inverse()(task.goals[i].attitude(driver.moving.along)))));
    }
    return start;
}

/// Rising within one turn, as near to the inputs as that allows.
std::vector<double> rising(std::span<const double> inputs, int sense) {
    std::vector<double> own{sense * inputs.front()};
    own.reserve(inputs.size());
    double reached = own.front();
    for (std::size_t i = 1; i < inputs.size(); ++i) {
        reached += wrap_from(sense * (inputs[i] - inputs[i - 1]), -pi / 2);
        own.push_back(std::max(reached, own.back() + 1e-6));
    }
    const double shrink = std::min(1.0, 0.999 * full_turn / (own.back() - own.front() + 1e-9));
    for (double& input : own) {
        input = own.front() + shrink * (input - own.front());
    }
    return own;
}

FourBar planar_shape(const Candidate& candidate, const FitTask& task) {
    const Unknowns<double>& x = candidate.state.shared;
    const PlanarLoop<double> loop(candidate, x);
    const std::vector<Vec3> fixed = loop.fixed_pins();
    const std::vector<Vec3> moving = loop.moving_pins();
    const auto in_world = [&](const Vec3& point) { return task.centre + task.size * flat(point); };
    const RRDyad crank{in_world(fixed[0]), task.size * flat(moving[0]), task.size * std::abs(x[slot::crank])};
    if (candidate.follower == Follower::Rocker) {
        return {crank, RRDyad{in_world(fixed[1]), task.size * flat(moving[1]),
                              task.size * std::abs(x[slot::rocker])}};
    }
    if (candidate.follower == Follower::Block) {
        const Vec2 along = direction(-x[slot::body + 2]);
        return {crank, RPDyad{in_world(fixed[1]),
                              {crank.moving + task.size * x[slot::rocker] * perp(along), along}}};
    }
    const Vec2 along = direction(x[slot::output_pivot]);
    const Line guide{crank.fixed + task.size * x[slot::output_pivot + 1] * perp(along), along};
    const double first = task.timed ? x[slot::start] : candidate.sense * candidate.state.own.front();
    const Vec2 block = in_world(loop.moving_pins(loop.at(trig(first)))[1]);
    return {crank, PRDyad{{guide.at(guide.travel_to(block)), along}, task.size * flat(moving[1])}};
}

SkewFourBar spherical_shape(const Candidate& candidate, const FitTask& task) {
    const SphericalLoop<double> loop(candidate, candidate.state.shared);
    const std::vector<Vec3> fixed = loop.fixed_pins();
    const std::vector<Vec3> moving = loop.moving_pins();
    const auto dyad = [&](std::size_t index, std::size_t twist) {
        return AxisDyad{AxisJoints::RR,
                        {{}, unit(fixed[index])},
                        {{}, unit(moving[index])},
                        std::abs(wrap_near(candidate.state.shared[twist]))};
    };
    return {LoopType::Spherical, dyad(0, slot::crank), dyad(1, slot::rocker), task.size};
}

/// What does not depend on how the unknowns happen to be signed.
std::vector<Vec3> signature_of(const Candidate& candidate) {
    const auto pins_of = [](const auto& loop) {
        std::vector<Vec3> pins = loop.fixed_pins();
        for (const Vec3& pin : loop.moving_pins()) {
            pins.push_back(pin);
        }
        return pins;
    };
    return candidate.follower == Follower::SphericalRocker
               ? pins_of(SphericalLoop<double>(candidate, candidate.state.shared))
               : pins_of(PlanarLoop<double>(candidate, candidate.state.shared));
}

} // namespace

std::optional<Candidate> candidate_of(const LinkageShape& shape, const FitTask& task,
                                      std::span<const double> inputs) {
    std::optional<Start> start = std::visit(
        Overloaded{
            [&](const FourBar& typed) { return task.on_sphere() ? std::nullopt : start_of(typed, task); },
            [&](const SkewFourBar& typed) { return task.on_sphere() ? start_of(typed, task) : std::nullopt; },
            [](const auto& /*other*/) { return std::optional<Start>(); }},
        shape);
    if (!start) {
        return std::nullopt;
    }
    const std::span<const double> angles = inputs.empty() ? start->inputs : inputs;
    Candidate& tried = start->candidate;
    tried.state.shared[slot::start] = angles.front();
    std::optional<Candidate> best;
    for (const int sense : {1, -1}) {
        tried.sense = sense;
        tried.state.own = task.timed ? std::vector<double>{} : rising(angles, sense);
        for (const int side : {1, -1}) {
            tried.side = side;
            tried.state.cost = rough_cost(tried, task);
            best = !best || tried.state.cost < best->state.cost ? tried : best;
        }
    }
    return best;
}

LinkageShape shape_of(const Candidate& candidate, const FitTask& task) {
    return task.on_sphere() ? LinkageShape(spherical_shape(candidate, task)) : planar_shape(candidate, task);
}

bool resemble(const Candidate& a, const Candidate& b, double within) {
    if (a.follower != b.follower) {
        return false;
    }
    const bool on_sphere = a.follower == Follower::SphericalRocker;
    const auto near = [&](const Vec3& p, const Vec3& q) {
        return on_sphere ? norm(cross(p, q)) < within
                         : distance(p, q) < within * (1 + std::min(norm(p), norm(q)) / 2);
    };
    // The input pivot settles most pairs.
    const auto pivot_of = [](const Candidate& one) {
        return Vec3{one.state.shared[slot::input_pivot], one.state.shared[slot::input_pivot + 1], 0};
    };
    if (!on_sphere && !near(pivot_of(a), pivot_of(b))) {
        return false;
    }
    const std::vector<Vec3> first = signature_of(a);
    const std::vector<Vec3> second = signature_of(b);
    return std::equal(first.begin(), first.end(), second.begin(), near);
}

} // namespace lw
