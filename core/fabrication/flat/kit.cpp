#include "core/fabrication/flat/kit.h"

#include "core/drawing/outlines.h"
#include "core/fabrication/flat/gear_pieces.h"
#include "core/format/numbers.h"
#include "core/mechanism/chain/resizing.h"
#include "core/mechanism/elements/cylinder.h"
#include "core/text/tr.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace lw {
namespace {

// In link widths.
constexpr double block_length = 1.8;
constexpr double block_corner = 0.1;
constexpr double stop_radius = 1.5;

/// Half a link's width inside the body's nearest edge, or in the middle of a body that is thinner than a
/// link.
Vec2 mount_near(const Polyline& body, Vec2 pin, double width) {
    constexpr int steps = 12;
    Polyline ring = body;
    ring.push_back(body.front());
    const auto foot_of = [&](Vec2 point) { return nearest_on({&ring, 1}, point).value_or(point); };
    const auto depth_of = [&](Vec2 point) {
        return (polygon_contains(body, point) ? 1 : -1) * distance(foot_of(point), point);
    };
    Vec2 mount = depth_of(pin) > 0 ? pin : foot_of(pin);
    for (int step = 0; step < steps && depth_of(mount) < width / 2; ++step) {
        const Vec2 from = mount;
        for (int way = 0; way < 8; ++way) {
            const Vec2 tried = from + width / steps * rotated(unit(foot_of(pin) - pin), full_turn * way / 8);
            mount = depth_of(tried) > depth_of(mount) + 1e-6 * width ? tried : mount;
        }
    }
    return mount;
}

class KitMaker {
public:
    KitMaker(const Mechanism& mechanism, const PartSizes& sizes, const Polyline& body)
        : mechanism_(mechanism), sizes_(sizes), body_(body), apart_(1e-7 * extent_of(mechanism)),
          plates_(mechanism.link_slots()) {}

    Kit run() {
        for (const Link& link : mechanism_.links) {
            plates_[link.id] = kit_.pieces.size();
            kit_.pieces.push_back({link.name, PieceKind::Plate, link.id});
        }
        for (const Link& link : mechanism_.links) {
            if (!is_in_cylinder(mechanism_, link.id)) {
                add_holes(link.id);
            }
        }
        for (std::size_t i = 0; i < mechanism_.joints.size(); ++i) {
            add_joint(i);
        }
        add_springs();
        for (const Gear& gear : mechanism_.gears) {
            for (const Hole& dowel : add_gear_pieces(kit_, mechanism_, gear, sizes_)) {
                add_hole(dowel);
            }
        }
        for (const Link& link : std::span(mechanism_.links).subspan(1)) {
            finish_plate(link.id);
        }
        drop_empty_pieces();
        add_pins();
        return std::move(kit_);
    }

private:
    bool is_at(const Hole& hole, Vec2 point) const { return distance(hole.centre, point) <= apart_; }

    /// The ground has a seat for each thing that it holds.
    std::size_t holder_of(LinkId link) {
        if (link == ground_link) {
            kit_.pieces.push_back({std::string(ground_name), PieceKind::Seat});
        }
        return link == ground_link ? kit_.pieces.size() - 1 : plates_[link];
    }

    /// Returns the plate or the seat that has it.
    std::size_t add_hole(const Hole& hole) {
        const auto has_it = [&](const Piece& piece) {
            return piece.link == hole.link && piece.kind <= PieceKind::Seat &&
                   std::ranges::any_of(
                       piece.holes, [&](const Hole& own) { return own.is_cut && is_at(own, hole.centre); });
        };
        if (const auto known = std::ranges::find_if(kit_.pieces, has_it); known != kit_.pieces.end()) {
            return static_cast<std::size_t>(known - kit_.pieces.begin());
        }
        const std::size_t holder = holder_of(hole.link);
        kit_.pieces[holder].holes.push_back(hole);
        return holder;
    }

    /// Joints that share a pin share the first one's letter.
    std::string letter_at(const NamedPoint& point) const {
        const auto first = std::ranges::find(mechanism_.joints, in_plane(point.at), &Joint::point);
        return first != mechanism_.joints.end() ? mechanism_.joint_name(first - mechanism_.joints.begin())
                                                : point.name;
    }

    void add_holes(LinkId link) {
        const bool carries_body = !body_.empty() && mechanism_.body && mechanism_.body->link == link;
        Polyline mounts;
        for (const NamedPoint& point : named_points(mechanism_, link)) {
            const bool is_joint =
                std::ranges::count(mechanism_.joints, in_plane(point.at), &Joint::point) > 0;
            if (is_joint || !carries_body ||
                distance(point.at, flat(mechanism_.body->frame.position)) > apart_) {
                add_hole({link, point.at, letter_at(point)});
            }
            if (is_joint && carries_body) {
                mounts.push_back(mount_near(body_, point.at, sizes_.link_width));
            }
        }
        // One screw would not keep the body from turning.
        if (const Vec2 first = mounts.empty() ? Vec2{} : mounts.front();
            !mounts.empty() && spread(mounts) < sizes_.link_width) {
            mounts = {first, mount_near(body_, first + 2 * sizes_.link_width * unit(centroid(body_) - first),
                                        sizes_.link_width)};
        }
        int count = 0;
        for (const Vec2 mount : mounts) {
            const auto is_near = [&](const Hole& hole) {
                return distance(hole.centre, mount) < 2 * sizes_.spacer_radius();
            };
            if (std::ranges::none_of(kit_.pieces[plates_[link]].holes, is_near)) {
                add_hole({link, mount, fmt::format("X{}", ++count)});
                const Vec2 own = flat(mechanism_.body->frame.inverse().to_world(in_plane(mount)));
                kit_.notes.push_back(tr("Screw hole X{} of {} to the body, at {} in the body's coordinates.",
                                        count, mechanism_.link_name(link),
                                        format_point(own, decimals_for(sizes_.link_width, 3))));
            }
        }
    }

    void add_joint(std::size_t index) {
        const Joint& joint = mechanism_.joints[index];
        const std::string name = mechanism_.joint_name(index);
        if (const std::optional<Cylinder> cylinder = cylinder_at(mechanism_, index)) {
            const Interval lengths = cylinder->lengths(joint.limits.value_or(joint.stroke));
            add_bought(tr("cylinder {}", name), {joint.first, cylinder->base}, {joint.second, cylinder->tip});
            kit_.notes.push_back(
                tr("Buy a cylinder for joint {}, with a closed length of {} and a stroke of {}.", name,
                   format_number(lengths.low, 4), format_number(lengths.length(), 4)));
        } else if (joint.type == JointType::Prismatic) {
            add_slider(joint, letter_at({name, flat(joint.point)}));
        } else if (joint.limits) {
            // The slot must leave a bridge, or it would cut its part in two. A cylinder has no plate to cut
            // it in.
            const bool has_slot = joint.limits->length() <= radians(270) &&
                                  !is_in_cylinder(mechanism_, joint.first) &&
                                  !is_in_cylinder(mechanism_, joint.second);
            if (has_slot) {
                add_stops(index, *joint.limits);
            }
            kit_.notes.push_back(
                has_slot
                    ? tr("The stops of joint {0} are the ends of the curved slot, in which pin {0}′ runs.",
                         name)
                    : tr("The stops of joint {} cannot be made as a slot. Add them in CAD.", name));
        }
    }

    void add_bought(std::string name, const Hole& base, const Hole& tip) {
        kit_.pieces.push_back({std::move(name),
                               PieceKind::Bought,
                               base.link,
                               {{base.link, {base.centre, tip.centre}, sizes_.link_width / 2, tip.link}},
                               {base, tip}});
    }

    void add_springs() {
        for (std::size_t i = 0; i < mechanism_.springs.size(); ++i) {
            const auto& [base, tip] = mechanism_.springs[i].ends;
            const std::array holes{Hole{base.link, base.point, spring_name(i)},
                                   Hole{tip.link, tip.point, spring_name(i) + "′"}};
            add_hole(holes[0]);
            add_hole(holes[1]);
            add_bought(tr("spring {}", spring_name(i)), holes[0], holes[1]);
        }
    }

    /// A pin on the joint's second link runs in a curved slot of its first.
    void add_stops(std::size_t index, Interval limits) {
        constexpr int steps = 12;
        const Joint& joint = mechanism_.joints[index];
        const auto pin_at = [&](double travel) {
            return flat(joint.point) +
                   stop_radius * sizes_.link_width * rotated(mechanism_.arm_at(index), travel);
        };
        Hole stop{joint.second, pin_at(0), mechanism_.joint_name(index) + "′"};
        add_hole(stop);
        Polyline line;
        for (int step = 0; step <= steps; ++step) {
            line.push_back(pin_at(limits.at(1.0 * step / steps)));
        }
        stop.is_cut = false;
        Piece& slotted = kit_.pieces[add_hole({joint.first, flat(joint.point)})];
        slotted.guides.push_back({line, sizes_.hole_radius(), limits.length(), line});
        slotted.holes.push_back(stop);
    }

    void add_slider(const Joint& joint, const std::string& letter) {
        // The block's rounded corners meet the slot's round ends just at the stops. Without stops it has room
        // to spare.
        const double half = sizes_.link_width / 2;
        const Line guide{flat(joint.point), unit(flat(joint.axis))};
        const Interval run =
            joint.limits.value_or(joint.stroke)
                .widened((block_length / 2 + (joint.limits ? -block_corner : 0.1)) * sizes_.link_width);
        Slot slot{{guide.at(run.low), guide.at(run.high)}, half + sizes_.running_clearance / 2};
        for (const double side : {half, -half}) {
            slot.surround.insert(slot.surround.end(), {guide.at(run.low - half) + side * guide.normal(),
                                                       guide.at(run.high + half) + side * guide.normal()});
        }
        const std::size_t slotted = holder_of(joint.first);
        kit_.pieces[slotted].guides.push_back(slot);

        const double corner = block_corner * sizes_.link_width;
        const Vec2 length = (block_length * half - corner) * guide.along;
        const Vec2 width = (half - corner) * guide.normal();
        const Vec2 centre = guide.origin;
        const auto earlier = std::ranges::count_if(kit_.pieces, [&](const Piece& piece) {
            return piece.kind == PieceKind::Block && piece.link == joint.second;
        });
        kit_.pieces.push_back({mechanism_.link_name(joint.second) +
                                   (earlier > 0 ? fmt::format(" block {}", earlier + 1) : " block"),
                               PieceKind::Block,
                               joint.second,
                               {{joint.second,
                                 {centre + length + width, centre - length + width, centre - length - width,
                                  centre + length - width},
                                 corner}},
                               {{joint.second, centre, letter}},
                               {},
                               {},
                               {slotted}});
    }

    /// A block or a wheel that has room for all the holes of its link takes the plate's place.
    void finish_plate(LinkId link) {
        Piece& plate = kit_.pieces[plates_[link]];
        const LinkOutline* outline = mechanism_.outline_of(link);
        std::vector<Piece*> others;
        for (Piece& piece : kit_.pieces) {
            if (piece.link == link && (piece.kind == PieceKind::Block || piece.kind == PieceKind::Wheel)) {
                others.push_back(&piece);
            }
        }
        if (!others.empty() && plate.guides.empty() && outline == nullptr) {
            Piece& first = *others.front();
            const bool is_wheel = first.teeth && first.teeth->form == Teeth::Form::Wheel;
            const double room =
                is_wheel ? first.teeth->pitch_radius() - first.teeth->dedendum() - sizes_.spacer_radius() : 0;
            if (std::ranges::all_of(plate.holes, [&](const Hole& hole) {
                    return distance(hole.centre, first.holes.front().centre) <= std::max(room, apart_);
                })) {
                first.holes = std::exchange(plate.holes, {});
            }
        }
        const bool has_plate = !plate.holes.empty() || !plate.guides.empty();
        if (has_plate) {
            plate.slabs = plate_slabs(plate, outline, sizes_);
        }
        if (others.size() + (has_plate ? 1 : 0) > 1) {
            kit_.notes.push_back(tr("The parts of {} move as one. Fix them to each other as the assembly "
                                    "shows, so that they cannot turn.",
                                    plate.name));
        }
    }

    void drop_empty_pieces() {
        const auto is_empty = [](const Piece& piece) {
            return piece.kind == PieceKind::Plate && piece.slabs.empty();
        };
        for (Piece& piece : kit_.pieces) {
            for (std::size_t& mate : piece.mates) {
                mate -= static_cast<std::size_t>(
                    std::ranges::count_if(std::span(kit_.pieces).first(mate), is_empty));
            }
        }
        std::erase_if(kit_.pieces, is_empty);
    }

    /// The least id of the links that share a pin with this hole's link.
    LinkId pinned_with(const Hole& hole) const {
        std::vector<LinkId> links{hole.link};
        for (std::size_t i = 0; i < links.size(); ++i) {
            for (const Joint& joint : mechanism_.joints) {
                if (joint.type == JointType::Revolute && joint.joins(links[i]) &&
                    is_at(hole, flat(joint.point)) &&
                    std::ranges::count(links, joint.other_than(links[i])) == 0) {
                    links.push_back(joint.other_than(links[i]));
                }
            }
        }
        return std::ranges::min(links);
    }

    void add_pins() {
        for (std::size_t piece = 0; piece < kit_.pieces.size(); ++piece) {
            for (const Hole& hole : kit_.pieces[piece].holes) {
                const LinkId link = pinned_with(hole);
                auto pin = std::ranges::find_if(kit_.pins, [&](const Pin& known) {
                    return known.place.link == link && is_at(known.place, hole.centre);
                });
                pin = pin != kit_.pins.end() ? pin : kit_.pins.insert(pin, Pin{Hole{link, hole.centre}});
                pin->pieces.push_back(piece);
                pin->place.name = pin->place.name.empty() ? hole.name : pin->place.name;
            }
        }
        std::erase_if(kit_.pins, [](const Pin& pin) { return pin.pieces.size() < 2; });
        std::ranges::stable_sort(
            kit_.pins, {}, [](const Pin& pin) { return std::pair(pin.place.name.size(), pin.place.name); });
    }

    const Mechanism& mechanism_;
    const PartSizes& sizes_;
    const Polyline& body_;
    double apart_;
    std::vector<std::size_t> plates_; ///< By link.
    Kit kit_;
};

} // namespace

Kit kit_of(const Mechanism& mechanism, const PartSizes& sizes, const Polyline& body) {
    return KitMaker(mechanism, sizes, body).run();
}

Slabs plate_slabs(const Piece& plate, const LinkOutline* outline, const PartSizes& sizes) {
    const double half = sizes.link_width / 2;
    Polyline points;
    std::ranges::transform(plate.holes, std::back_inserter(points), &Hole::centre);
    Slabs slabs;
    for (const Slot& slot : plate.guides) {
        slabs.push_back({plate.link, convex_hull(slot.surround), half});
        points.insert(points.end(), slot.surround.begin(),
                      outline == nullptr ? slot.surround.end() : slot.surround.begin() + 1);
    }
    if (outline == nullptr) {
        return {{plate.link, convex_hull(std::move(points)), half}};
    }
    for (const Segment& bar : bars_of(outline->points, outline->is_bent, points)) {
        slabs.push_back({plate.link, convex_hull({bar.start, bar.end}), half});
    }
    if (!outline->is_bent) {
        for (const Polyline& piece : convex_pieces(outline->points)) {
            slabs.push_back({plate.link, piece});
        }
        for (const Vec2 point : points) {
            slabs.push_back({plate.link, {point}, sizes.spacer_radius()});
        }
    }
    return slabs;
}

} // namespace lw
