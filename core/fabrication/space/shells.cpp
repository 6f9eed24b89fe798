#include "core/fabrication/space/shells.h"

#include "core/fabrication/layering.h"
#include "core/format/numbers.h"
#include "core/text/tr.h"

#include <fmt/format.h>

#include <algorithm>

namespace lw {
namespace {

/// A direction from the sphere's centre at which a link has a hole.
struct Boss {
    std::string name;
    Vec3 way;
};

struct ShellLink {
    std::string name;
    LinkId link = ground_link;
    std::vector<Boss> bosses{};
    std::vector<Arch> arches{}; ///< On the unit sphere.

    /// With an arch from the nearest boss that it has.
    void add(Boss boss) {
        if (!bosses.empty()) {
            const Vec3 from =
                std::ranges::max(bosses, {}, [&](const Boss& own) { return dot(own.way, boss.way); }).way;
            const Vec3 normal = cross(from, boss.way);
            arches.push_back({from,
                              norm(normal) > 1e-9 ? unit(normal) : perpendicular_to(from),
                              angle_between(from, boss.way),
                              {1, 1}});
        }
        bosses.push_back(std::move(boss));
    }
};

double angle_to(const Arch& arch, const Vec3& way) {
    const Vec3 end = Rotation3::about(arch.normal, direction(arch.sweep))(arch.start);
    const double along =
        wrap_from(std::atan2(dot(cross(arch.start, way), arch.normal), dot(arch.start, way)), 0);
    return along <= arch.sweep ? std::asin(std::min(std::abs(dot(way, arch.normal)), 1.0))
                               : std::min(angle_between(arch.start, way), angle_between(end, way));
}

class ShellMaker {
public:
    ShellMaker(const Motion& motion, const PartSizes& sizes, Unit unit)
        : motion_(motion), mechanism_(motion.mechanism), sphere_(motion.mechanism.sphere), sizes_(sizes),
          unit_(unit), assembly_{sizes} {}

    Assembly run() {
        add_nodes();
        find_meetings();
        const Layering layering = fewest_layers(problem_);
        assembly_.layers = layering.count;
        // The flat face of a boss reaches further out at its rim.
        for (double radius = sphere_.radius - sizes_.thickness / 2; floors_.size() < layering.count;) {
            floors_.push_back(radius);
            radius = std::hypot(radius + sizes_.thickness, sizes_.link_width / 2) + sizes_.running_clearance;
        }
        add_frame(layering);
        for (std::size_t node = 0; node < nodes_.size(); ++node) {
            if (!problem_.is_seat[node]) {
                add_link(nodes_[node], layering.layers[node]);
            }
        }
        for (std::size_t joint = 0; joint < mechanism_.joints.size(); ++joint) {
            add_pin(tr("pin {}", mechanism_.joint_name(joint)), mechanism_.joints[joint].holder(),
                    way_to(mechanism_.joints[joint].point), layering.layers[problem_.pins[joint][0]],
                    layering.layers[problem_.pins[joint][1]]);
        }
        if (!layering.broken.empty()) {
            const Crossing& crossing = problem_.crossings[layering.broken.front()];
            assembly_.trouble = tr("On every order of the shells, {} collides with pin {}. A larger radius "
                                   "or narrower links may cure that.",
                                   nodes_[crossing.node].name, mechanism_.joint_name(crossing.pin));
        }
        return std::move(assembly_);
    }

private:
    Vec3 way_to(const Vec3& point) const { return unit(point - sphere_.centre); }

    /// As an angle on the innermost shell, where it is largest.
    double angle_of_length(double length) const {
        return std::atan2(length, sphere_.radius - sizes_.thickness / 2);
    }

    void add_nodes() {
        for (const Link& link : std::span(mechanism_.links).subspan(1)) {
            nodes_.push_back({link.name, link.id});
        }
        for (std::size_t i = 0; i < mechanism_.joints.size(); ++i) {
            const Joint& joint = mechanism_.joints[i];
            std::vector<std::size_t>& members = problem_.pins.emplace_back();
            for (const LinkId link : {joint.first, joint.second}) {
                const auto node = link == ground_link
                                      ? nodes_.insert(nodes_.end(), {std::string(ground_name)})
                                      : std::ranges::find(nodes_, link, &ShellLink::link);
                node->add({mechanism_.joint_name(i), way_to(joint.point)});
                members.push_back(static_cast<std::size_t>(node - nodes_.begin()));
            }
        }
        for (std::size_t i = 0; i < mechanism_.tracers.size(); ++i) {
            add_arm(mechanism_.tracers[i], mechanism_.tracer_name(i));
        }
        std::ranges::transform(nodes_, std::back_inserter(problem_.is_seat),
                               [](const ShellLink& node) { return node.link == ground_link; });
    }

    void add_arm(const Tracer& tracer, const std::string& name) {
        ShellLink& node = *std::ranges::find(nodes_, tracer.link, &ShellLink::link);
        const auto is_beside = [&](const Boss& boss) {
            return angle_between(boss.way, way_to(tracer.point)) < angle_of_length(1.05 * sizes_.link_width);
        };
        if (std::ranges::none_of(node.bosses, is_beside)) {
            node.add({name, way_to(tracer.point)});
            assembly_.notes.push_back(tr("The arm of {} ends in hole {}. The traced point lies on the axis "
                                         "of that hole, {} from the centre.",
                                         node.name, name,
                                         format_length(distance(tracer.point, sphere_.centre), unit_,
                                                       decimals_for(sphere_.radius, 4))));
        }
    }

    /// The least angle from a link to some directions that are fixed in another.
    double least_angle(const ShellLink& node, LinkId link, const std::vector<Vec3>& ways) const {
        double least = pi;
        for (const Posture& posture : motion_.shown_run().samples) {
            const Rotation3 turn = posture.links[node.link].rotation.inverse() * posture.links[link].rotation;
            for (const Arch& arch : node.arches) {
                for (const Vec3& way : ways) {
                    least = std::min(least, angle_to(arch, turn(way)));
                }
            }
        }
        return least;
    }

    /// The margins allow for what lies between two samples, and between two points of an arch.
    void find_meetings() {
        const double half = angle_of_length(sizes_.link_width / 2 + sizes_.least_gap());
        for (std::size_t node = 0; node < nodes_.size(); ++node) {
            for (std::size_t pin = 0; pin < problem_.pins.size(); ++pin) {
                const Joint& joint = mechanism_.joints[pin];
                if (!joint.joins(nodes_[node].link) &&
                    least_angle(nodes_[node], joint.first, {way_to(joint.point)}) <
                        half + angle_of_length(sizes_.spacer_radius()) + radians(1)) {
                    problem_.crossings.push_back({node, pin});
                }
            }
            std::vector<Vec3> ways;
            for (const Arch& arch : nodes_[node].arches) {
                std::ranges::copy(centre_line(arch), std::back_inserter(ways));
            }
            for (std::size_t other = 0; other < node; ++other) {
                if (least_angle(nodes_[other], nodes_[node].link, ways) < 2 * half + radians(4)) {
                    problem_.conflicts.push_back({node, other});
                }
            }
        }
    }

    /// Outside every sweep, and as near to the fixed pivots as can be.
    std::optional<Vec3> post_way() const {
        std::vector<Vec3> ways = spread_directions(200);
        for (const Vec3& way : std::vector(ways)) {
            ways.push_back(-way);
        }
        const auto far_from_seats = [&](const Vec3& way) {
            double sum = 0;
            for (const ShellLink& node : nodes_) {
                sum += node.link == ground_link ? angle_between(way, node.bosses.front().way) : 0;
            }
            return sum;
        };
        std::ranges::stable_sort(ways, {}, far_from_seats);
        const auto free = std::ranges::find_if(ways, [&](const Vec3& way) {
            return std::ranges::all_of(nodes_, [&](const ShellLink& node) {
                return least_angle(node, ground_link, {way}) >
                       angle_of_length(1.2 * sizes_.link_width) + radians(1);
            });
        });
        return free != ways.end() ? std::optional(*free) : std::nullopt;
    }

    void add_frame(const Layering& layering) {
        const std::optional<Vec3> post = layering.has_front ? post_way() : std::nullopt;
        for (const std::size_t shell : {std::size_t{0}, layering.count - 1}) {
            ShellLink frame{shell == 0 ? std::string(ground_name) : fmt::format("{} outer", ground_name)};
            for (std::size_t node = 0; node < nodes_.size(); ++node) {
                if (problem_.is_seat[node] && layering.layers[node] == shell) {
                    frame.add(nodes_[node].bosses.front());
                }
            }
            if (post) {
                frame.add({"Z1", *post});
            }
            if (!frame.bosses.empty()) {
                add_link(frame, shell);
            }
        }
        if (post) {
            add_pin(tr("post {}", "Z1"), ground_link, *post, 0, layering.count - 1);
            assembly_.notes.push_back(tr("The frame needs an outer link. Fix it to the inner one with the "
                                         "post Z1, so that it cannot turn."));
        } else if (layering.has_front) {
            assembly_.trouble = tr("The frame needs an inner and an outer link, but a post between them "
                                   "would collide with the moving links wherever it stood.");
        }
    }

    void add_link(const ShellLink& node, std::size_t shell) {
        const Interval radii{floors_[shell], floors_[shell] + sizes_.thickness};
        Solid solid;
        for (const Boss& boss : node.bosses) {
            solid.added.emplace_back(Rod{radii.low * boss.way, radii.high * boss.way, sizes_.link_width / 2});
            solid.removed.emplace_back(Rod{(radii.low - sizes_.thickness) * boss.way,
                                           (radii.high + sizes_.thickness) * boss.way, sizes_.hole_radius()});
        }
        // Each is thinner than the one before, since faces that nearly coincide are hard to unite.
        double inset = 0;
        for (Arch arch : node.arches) {
            inset += 0.08;
            arch.radii = radii.widened(-inset * sizes_.thickness);
            arch.width = (0.9 - inset) * sizes_.link_width;
            solid.added.emplace_back(arch);
        }
        assembly_.parts.push_back({node.name,
                                   PartKind::Shaped,
                                   node.link,
                                   std::move(solid),
                                   {{}, sphere_.centre},
                                   LayerRange{shell, shell}});
    }

    void add_pin(std::string name, LinkId link, const Vec3& way, std::size_t one, std::size_t other) {
        const auto [first, last] = std::minmax(one, other);
        const auto frame_on = [&](std::size_t shell) {
            return frame_along(sphere_.centre + floors_[shell] * way, way);
        };
        assembly_
            .add_pin(std::move(name), link, frame_on(first),
                     floors_[last] - floors_[first] + sizes_.thickness)
            .layers = {first, last};
        const Part pin = assembly_.parts.back();
        for (std::size_t shell = first + 1; shell < last; ++shell) {
            assembly_.add_spacer(pin, frame_on(shell), shell);
        }
    }

    const Motion& motion_;
    const Mechanism& mechanism_;
    const Sphere& sphere_;
    const PartSizes& sizes_;
    Unit unit_;
    Assembly assembly_;
    std::vector<ShellLink> nodes_; ///< The moving links, and then a seat for each fixed pivot.
    LayerProblem problem_;
    std::vector<double> floors_; ///< The inner radius of each shell.
};

} // namespace

Assembly shell_assembly(const Motion& motion, const PartSizes& sizes, Unit unit) {
    return ShellMaker(motion, sizes, unit).run();
}

} // namespace lw
