#include "core/mechanism/chain/chain.h"

#include "core/math/algebra/pivoted_lu.h"
#include "core/math/geometry/angles.h"
#include "core/math/tolerances.h"
#include "core/mechanism/elements/gearing.h"

namespace lw {
namespace {

/// Steps are short, and for those a few terms of the series are exact to the last digit.
Vec2 turned_by(Vec2 rotor, double angle) {
    const double x = angle * angle;
    const Vec2 step =
        x > 0.04
            ? direction(angle)
            : Vec2{1 - x * (1.0 / 2 -
                            x * (1.0 / 24 - x * (1.0 / 720 - x * (1.0 / 40320 - x * (1.0 / 3628800))))),
                   angle * (1 - x * (1.0 / 6 -
                                     x * (1.0 / 120 -
                                          x * (1.0 / 5040 - x * (1.0 / 362880 - x * (1.0 / 39916800))))))};
    const Vec2 result = turned(rotor, step);
    return (1.5 - 0.5 * squared_norm(result)) * result;
}

} // namespace

Chain::Chain(const Mechanism& mechanism)
    : is_planar_(mechanism.is_planar()), gears_(mechanism.gears.size()),
      geared_turns_(turns_to_repeat(mechanism)) {
    const auto count = static_cast<double>(mechanism.joints.size());
    for (const Joint& joint : mechanism.joints) {
        origin_ = origin_ + (1 / count) * joint.point;
    }
    double reach = 0;
    for (const Joint& joint : mechanism.joints) {
        reach = std::max(reach, norm(joint.point - origin_));
    }
    size_ = reach > 1e-13 * std::max(norm(origin_), 1e-13) ? reach : 1;
    for (Joint& joint : standardised(mechanism).joints) {
        joint.point = to_chain(joint.point);
        joint.pitch = joint.type == JointType::Helical ? joint.pitch / full_turn / size_ : 0;
        joints_.push_back(
            {joint, joint.point, carriers_.size(), balls_, mechanism.travel_at(joints_.size())});
        if (const double unit = unit_of(joints_.size() - 1); joint.limits) {
            joints_.back().limits =
                has_travel(joint.type)
                    ? std::optional(Interval{joint.limits->low / unit, joint.limits->high / unit})
                    : std::nullopt;
        }
        carriers_.insert(carriers_.end(), freedoms_of(joint.type), joint.first);
        carriers_.back() = joint.type == JointType::Universal ? joint.second : joint.first;
        balls_ += joint.type == JointType::Spherical ? 1 : 0;
    }
    std::ranges::transform(mechanism.links, std::back_inserter(links_), &Link::id);
    roots_.assign(mechanism.link_slots(), mechanism.link_slots());
    grow_tree();
    close_loops();
    for (const Gear& gear : mechanism.gears) {
        const auto [from, to] = gear.joints;
        const double ratio = true_ratio(mechanism, gear) * unit_of(from) / unit_of(to);
        const double weight = 1 / std::max(1.0, std::abs(ratio));
        loops_.push_back({std::nullopt,
                          {{joints_[from].travel_column(), -weight * ratio, freedoms()},
                           {joints_[to].travel_column(), weight, freedoms()}}});
    }
}

/// Breadth first, which keeps the loops short and so apart from each other.
void Chain::grow_tree() {
    const LinkId unreached = roots_.size();
    for (LinkId root = 0; root < roots_.size(); ++root) {
        if (roots_[root] != unreached) {
            continue;
        }
        roots_[root] = root;
        std::vector<LinkId> queue{root};
        for (std::size_t next = 0; next < queue.size(); ++next) {
            const LinkId parent = queue[next];
            for (std::size_t i = 0; i < joints_.size(); ++i) {
                const bool forward = joints_[i].first == parent;
                const LinkId child = forward ? joints_[i].second : joints_[i].first;
                if ((forward || joints_[i].second == parent) && roots_[child] == unreached) {
                    roots_[child] = root;
                    queue.push_back(child);
                    limbs_.push_back({i, parent, child, forward ? 1.0 : -1.0});
                }
            }
        }
    }
}

void Chain::close_loops() {
    std::vector<std::vector<const Limb*>> paths(roots_.size());
    std::vector<bool> in_tree(joints_.size());
    for (const Limb& limb : limbs_) {
        paths[limb.child] = paths[limb.parent];
        paths[limb.child].push_back(&limb);
        in_tree[limb.joint] = true;
    }
    for (std::size_t i = 0; i < joints_.size(); ++i) {
        if (in_tree[i]) {
            continue;
        }
        Loop& loop = loops_.emplace_back(Loop{i, {}});
        const auto pass = [&](std::size_t joint, double sign) {
            for (std::size_t k = 0; k < freedoms_of(joints_[joint].type); ++k) {
                loop.terms.push_back({joints_[joint].column + k, sign});
            }
        };
        const auto& out = paths[joints_[i].first];
        const auto& back = paths[joints_[i].second];
        const auto [from, to] = std::mismatch(out.begin(), out.end(), back.begin(), back.end());
        std::for_each(from, out.end(), [&](const Limb* limb) { pass(limb->joint, limb->sign); });
        pass(i, 1);
        std::for_each(to, back.end(), [&](const Limb* limb) { pass(limb->joint, -limb->sign); });
    }
}

void Chain::reattach(std::size_t joint, LinkId link, const Vec3& point) {
    (joints_[joint].first == link ? joints_[joint].point : joints_[joint].on_second) = point;
}

Configuration Chain::assembled() const {
    return {std::vector<double>(freedoms()), std::vector<Vec2>(freedoms(), {1, 0}),
            std::vector<Rotation3>(balls_)};
}

void Chain::advance(Configuration& configuration, std::span<const double> by) const {
    for (std::size_t k = 0; k < by.size(); ++k) {
        configuration.travel[k] += by[k];
        configuration.rotors[k] = turned_by(configuration.rotors[k], by[k]);
    }
    for (const ChainJoint& joint : joints_) {
        if (joint.type == JointType::Spherical) {
            const Vec3 turn{by[joint.column], by[joint.column + 1], by[joint.column + 2]};
            Rotation3& ball = configuration.balls[joint.ball];
            ball = Rotation3::about(unit(turn), direction(norm(turn))) * ball;
        }
    }
}

Pose3 Chain::across(const ChainJoint& joint, const Configuration& configuration) const {
    const double* travel = &configuration.travel[joint.column];
    if (joint.type == JointType::Prismatic) {
        return {{}, joint.point - joint.on_second + travel[0] * joint.axis};
    }
    Rotation3 turn = joint.type == JointType::Spherical
                         ? configuration.balls[joint.ball]
                         : Rotation3::about(joint.axis, configuration.rotors[joint.column]);
    if (joint.type == JointType::Universal) {
        turn = turn * Rotation3::about(joint.axis2, configuration.rotors[joint.column + 1]);
    }
    const double slide = joint.type == JointType::Cylindrical ? travel[1] : joint.pitch * travel[0];
    return {turn, joint.point + slide * joint.axis - turn(joint.on_second)};
}

void Chain::place(const Configuration& configuration, Placement& placement) const {
    std::vector<Pose3>& links = placement.links;
    links.resize(roots_.size());
    placement.screws.resize(freedoms() + 1, {{0, 0, 1}});
    placement.gaps.resize(loops_.size());
    for (const Limb& limb : limbs_) {
        const Pose3 step = across(joints_[limb.joint], configuration);
        links[limb.child] = links[limb.parent] * (limb.sign > 0 ? step : step.inverse());
    }
    for (std::size_t i = 0; i < loops_.size(); ++i) {
        const auto& [closing_joint, terms] = loops_[i];
        if (!closing_joint) {
            placement.gaps[i] = {{0, 0,
                                  terms[0].sign * configuration.travel[terms[0].column] +
                                      terms[1].sign * configuration.travel[terms[1].column]}};
            continue;
        }
        const ChainJoint& joint = joints_[*closing_joint];
        const Pose3 gap = links[joint.first] * across(joint, configuration) * links[joint.second].inverse();
        placement.gaps[i] = {gap.rotation.sine_vector(), gap.position};
    }
    for (const ChainJoint& joint : joints_) {
        const Pose3& first = links[joint.first];
        const Vec3 point = first.to_world(joint.point);
        const Vec3 axis = first.rotation(joint.axis);
        Twist* screws = &placement.screws[joint.column];
        screws[0] = joint.type == JointType::Prismatic ? Twist{{}, axis}
                                                       : Twist{axis, cross(point, axis) + joint.pitch * axis};
        if (joint.type == JointType::Cylindrical) {
            screws[1] = {{}, axis};
        } else if (joint.type == JointType::Universal) {
            screws[1] = Twist::turning(links[joint.second].rotation(joint.axis2), point);
        } else if (joint.type == JointType::Spherical) {
            screws[0] = Twist::turning(first.rotation.x, point);
            screws[1] = Twist::turning(first.rotation.y, point);
            screws[2] = Twist::turning(first.rotation.z, point);
        }
    }
}

std::vector<Pose3> Chain::displacements(const Placement& placement) const {
    std::vector<Pose3> poses = placement.links;
    for (Pose3& pose : poses) {
        pose.position = to_world(pose.position) - pose.rotation(origin_);
    }
    return poses;
}

void Chain::write_rows(const Twist& twist, double* rows, std::size_t stride) const {
    rows[0] = twist.spin.z;
    rows[stride] = twist.drift.x;
    rows[2 * stride] = twist.drift.y;
    if (!is_planar_) {
        rows[3 * stride] = twist.spin.x;
        rows[4 * stride] = twist.spin.y;
        rows[5 * stride] = twist.drift.z;
    }
}

std::vector<double> Chain::gaps(const Placement& placement) const {
    std::vector<double> rows(loops_.size() * rows_per_loop());
    for (std::size_t i = 0; i < loops_.size(); ++i) {
        write_rows(placement.gaps[i], &rows[i * rows_per_loop()]);
    }
    return rows;
}

Matrix Chain::jacobian(const Placement& placement) const {
    Matrix matrix{freedoms(), std::vector<double>(loops_.size() * rows_per_loop() * freedoms())};
    for (std::size_t i = 0; i < loops_.size(); ++i) {
        for (const Term& term : loops_[i].terms) {
            write_rows(term.sign * placement.screws[term.screw],
                       &matrix.row(i * rows_per_loop())[term.column], freedoms());
        }
    }
    return matrix;
}

void Chain::twists(const Placement& placement, std::span<const double> velocity,
                   std::vector<BodyRates>& links, std::vector<Twist>& biases) const {
    links.resize(roots_.size());
    biases.resize(freedoms() + 1);
    for (const Limb& limb : limbs_) {
        const ChainJoint& joint = joints_[limb.joint];
        Twist twist = links[limb.parent].twist;
        for (std::size_t k = joint.column; k < joint.column + freedoms_of(joint.type); ++k) {
            twist = twist + limb.sign * velocity[k] * placement.screws[k];
        }
        links[limb.child].twist = twist;
    }
    for (std::size_t k = 0; k < freedoms(); ++k) {
        biases[k] = velocity[k] * bracket(links[carriers_[k]].twist, placement.screws[k]);
    }
}

void Chain::accelerate(const Placement& placement, std::span<const double> acceleration,
                       const std::vector<Twist>& biases, std::vector<BodyRates>& links) const {
    for (const Limb& limb : limbs_) {
        const ChainJoint& joint = joints_[limb.joint];
        Twist change = links[limb.parent].change;
        for (std::size_t k = joint.column; k < joint.column + freedoms_of(joint.type); ++k) {
            change = change + limb.sign * (acceleration[k] * placement.screws[k] + biases[k]);
        }
        links[limb.child].change = change;
    }
}

bool close_loops(const Chain& chain, Configuration& configuration) {
    constexpr int most_rounds = 50; // toward a singular posture each round only halves the distance
    constexpr double longest_step = 0.2;
    Placement placement;
    PivotedLu lu;

    std::vector<double> step(chain.freedoms());
    double last_gap = HUGE_VAL;
    for (int round = 0;; ++round) {
        chain.place(configuration, placement);
        const std::vector<double> gaps = chain.gaps(placement);
        const double gap = largest_magnitude(gaps);
        if (gap < 1e-14 || round == most_rounds || (gap < tolerance::same && gap > last_gap / 2)) {
            return gap < tolerance::same;
        }
        last_gap = gap;
        // Off the motion, redundant equations seem independent by about as much as the gap.
        lu.factor(chain.jacobian(placement), std::clamp(10 * gap, 1e-8, 1e-3));
        lu.solve(gaps, step);
        const double excess = std::max(1.0, largest_magnitude(step) / longest_step);
        for (double& entry : step) {
            entry /= -excess;
        }
        chain.advance(configuration, step);
    }
}

} // namespace lw
