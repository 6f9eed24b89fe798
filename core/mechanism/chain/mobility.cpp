#include "core/mechanism/chain/mobility.h"

#include "core/math/algebra/pivoted_lu.h"
#include "core/math/random.h"
#include "core/math/tolerances.h"

namespace lw {
namespace {

/// With more free directions than this, trying each would take seconds.
constexpr std::size_t most_probed = 24;

/// Adds a twist to an orthonormal basis, unless that spans it already.
void extend(std::vector<Twist>& basis, Twist twist) {
    for (int pass = 0; pass < 2; ++pass) {
        for (const Twist& known : basis) {
            twist = twist + -dot(twist, known) * known;
        }
    }
    if (const double length = std::sqrt(dot(twist, twist)); length > tolerance::singular) {
        basis.push_back((1 / length) * twist);
    }
}

/// The twists of the least subgroup: the screws, their brackets, the brackets of those, and so on.
std::vector<Twist> algebra_of(const std::vector<Twist>& screws) {
    std::vector<Twist> basis;
    for (const Twist& screw : screws) {
        extend(basis, screw);
    }
    for (std::size_t i = 0; i < basis.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            extend(basis, bracket(basis[i], basis[j]));
        }
    }
    return basis;
}

Subgroup subgroup_of(const std::vector<Twist>& algebra) {
    std::vector<Twist> spins;
    bool has_pitch = false;
    for (const Twist& twist : algebra) {
        extend(spins, {twist.spin});
        has_pitch = has_pitch || std::abs(dot(twist.spin, twist.drift)) > tolerance::singular;
    }
    using enum Subgroup;
    if (spins.empty()) {
        return std::array{Identity, Prismatic, PlanarTranslation, Translation}[algebra.size()];
    }
    if (spins.size() > 1 || algebra.size() > 4) {
        return algebra.size() == 3 ? Spherical : General;
    }
    return std::array{has_pitch ? Helical : Revolute, Cylindrical, has_pitch ? PseudoPlanar : Planar,
                      Schoenflies}[algebra.size() - 1];
}

PivotedLu factored_at(const Chain& chain, const Configuration& configuration) {
    Placement placement;
    chain.place(configuration, placement);
    PivotedLu lu;
    lu.factor(chain.jacobian(placement), tolerance::singular);
    return lu;
}

/// The twists that all of a link's joints allow while its neighbours, and the travels that are `held`, stand
/// still.
int idle_freedoms(const Chain& chain, const Placement& placement,
                  const std::vector<const ChainJoint*>& joints, const std::vector<bool>& held) {
    std::size_t columns = 0;
    for (const ChainJoint* joint : joints) {
        columns += freedoms_of(joint->type);
    }
    const std::size_t rows = chain.rows_per_loop();
    Matrix alike{columns, std::vector<double>((joints.size() - 1) * rows * columns)};
    std::size_t column = freedoms_of(joints.front()->type);
    for (std::size_t i = 1; i < joints.size(); ++i) {
        double* block = alike.row((i - 1) * rows).data();
        for (std::size_t k = 0; k < freedoms_of(joints.front()->type); ++k) {
            chain.write_rows(placement.screws[joints.front()->column + k], block + k, columns);
        }
        for (std::size_t k = 0; k < freedoms_of(joints[i]->type); ++k) {
            chain.write_rows(placement.screws[joints[i]->column + k], block + column++, columns);
        }
    }
    column = 0;
    for (const ChainJoint* joint : joints) {
        if (has_travel(joint->type) && held[joint->travel_column()]) {
            alike.entries.resize(alike.entries.size() + columns);
            alike.row(alike.rows() - 1)[column + joint->travel_column() - joint->column] = 1;
        }
        column += freedoms_of(joint->type);
    }
    PivotedLu lu;
    lu.factor(alike, tolerance::singular);
    return static_cast<int>(lu.null_space().size());
}

std::vector<const ChainJoint*> joints_on(const Chain& chain, LinkId link) {
    std::vector<const ChainJoint*> joints;
    for (const ChainJoint& joint : chain.joints()) {
        if (joint.first == link || joint.second == link) {
            joints.push_back(&joint);
        }
    }
    return joints;
}

/// Whether this joint lets a leg between two balls grow and shrink. Such a leg spins as one.
bool is_telescope(const Chain& chain, const ChainJoint& joint) {
    const auto ends_in_a_ball = [&](LinkId link) {
        const std::vector<const ChainJoint*> joints = joints_on(chain, link);
        return link != ground_link && joints.size() == 2 &&
               joints[joints[0] == &joint ? 1 : 0]->type == JointType::Spherical;
    };
    return (joint.type == JointType::Prismatic || joint.type == JointType::Helical) &&
           ends_in_a_ball(joint.first) && ends_in_a_ball(joint.second);
}

int idle_freedoms(const Chain& chain, const Configuration& configuration,
                  std::span<const std::size_t> driven) {
    Placement placement;
    chain.place(configuration, placement);
    std::vector<bool> held(chain.freedoms());
    for (const std::size_t joint : driven) {
        held[chain.joints()[joint].travel_column()] = true;
    }
    for (const Chain::Loop& gear : std::span(chain.loops()).last(chain.gears())) {
        held[gear.terms[0].column] = held[gear.terms[1].column] = true;
    }
    int idle = 0;
    for (const LinkId link : std::span(chain.links()).subspan(1)) {
        const std::vector<const ChainJoint*> joints = joints_on(chain, link);
        idle += joints.size() > 1 ? idle_freedoms(chain, placement, joints, held) : 0;
    }
    return idle + static_cast<int>(
                      std::count_if(chain.joints().begin(), chain.joints().end(),
                                    [&](const ChainJoint& joint) { return is_telescope(chain, joint); }));
}

/// The dimension of the motion through a configuration at which no other motion crosses it.
int dimension_at(const Chain& chain, const Configuration& configuration, const std::stop_token& stop) {
    constexpr double distance = 2e-3; // so short that the motion's curvature does not pass for a dimension
    if (const std::size_t free = factored_at(chain, configuration).null_space().size(); free > most_probed) {
        return static_cast<int>(free);
    }
    Matrix moves{chain.freedoms()};
    for (const Configuration& neighbour : neighbours_of(chain, configuration, distance, stop)) {
        for (std::size_t k = 0; k < chain.freedoms(); ++k) {
            moves.entries.push_back((neighbour.travel[k] - configuration.travel[k]) / distance);
        }
    }
    PivotedLu lu;
    lu.factor(moves, 0.05);
    return static_cast<int>(lu.rank());
}

/// The largest difference in any freedom's travel.
double separation(const Configuration& a, const Configuration& b) {
    double largest = 0;
    for (std::size_t k = 0; k < a.travel.size(); ++k) {
        largest = std::max(largest, std::abs(a.travel[k] - b.travel[k]));
    }
    return largest;
}

} // namespace

std::vector<Configuration> neighbours_of(const Chain& chain, const Configuration& start, double distance,
                                         const std::stop_token& stop) {
    const PivotedLu lu = factored_at(chain, start);
    const std::vector<std::vector<double>>& free = lu.null_space();
    // Each free direction in turn finds every dimension; mixtures find motions that cross between them.
    const std::size_t mixtures = free.size() > 1 ? 6 : 0;
    Random random(1);
    std::vector<Configuration> found;
    for (std::size_t trial = free.size() > most_probed ? free.size() : 0;
         trial < free.size() + mixtures && !stop.stop_requested(); ++trial) {
        std::vector<double> step(chain.freedoms());
        for (std::size_t i = 0; i < free.size(); ++i) {
            const double share =
                trial >= free.size() ? random.between(-1, 1) : static_cast<double>(i == trial);
            for (std::size_t k = 0; k < step.size(); ++k) {
                step[k] += share * free[i][k];
            }
        }
        const double factor = distance / largest_magnitude(step);
        for (double& entry : step) {
            entry *= factor;
        }
        Configuration moved = start;
        chain.advance(moved, step);
        if (close_loops(chain, moved) && separation(moved, start) < 3 * distance) {
            found.push_back(std::move(moved));
        }
    }
    return found;
}

Mobility mobility_of(const Chain& chain, std::span<const std::size_t> driven, const std::stop_token& stop) {
    Configuration typical = chain.assembled();
    Placement placement;
    chain.place(typical, placement);
    placement.screws.pop_back(); // that of the gears
    int loose = 0;
    for (const LinkId link : std::span(chain.links()).subspan(1)) {
        loose += chain.root_of(link) == link ? static_cast<int>(chain.rows_per_loop()) : 0;
    }
    if (loose > 0) { // such links can go anywhere
        placement.screws.push_back({{0, 0, 1}});
        placement.screws.push_back({{chain.rows_per_loop() > 3 ? 1.0 : 0.0, 0, 0}});
        placement.screws.push_back({{}, {1, 0, 0}});
    }
    const std::vector<Twist> algebra = algebra_of(placement.screws);

    const PivotedLu lu = factored_at(chain, typical);
    const auto first_order = static_cast<int>(lu.null_space().size());
    int finite = first_order;
    // Where the equations are independent within the group, every first-order motion goes on.
    if (first_order > 0 && lu.rank() < chain.equations(algebra.size())) {
        for (Configuration& neighbour : neighbours_of(chain, typical, 0.05, stop)) {
            if (largest_magnitude(neighbour.travel) > largest_magnitude(typical.travel)) {
                typical = std::move(neighbour);
            }
        }
        finite = dimension_at(chain, typical, stop);
    }
    const int idle = std::min(idle_freedoms(chain, typical, driven), finite);
    return {.group = subgroup_of(algebra),
            .dimension = static_cast<int>(algebra.size()),
            .links = static_cast<int>(chain.links().size()),
            .joints = static_cast<int>(chain.joints().size()),
            .joint_freedoms = static_cast<int>(chain.freedoms()),
            .gears = static_cast<int>(chain.gears()),
            .idle = idle,
            .dof = loose + finite - idle,
            .instantaneous = loose + std::max(first_order, finite) - idle};
}

} // namespace lw
