#include "core/fabrication/spread.h"

#include "core/fabrication/part_sizes.h"
#include "core/math/optimise/line_search.h"
#include "core/mechanism/chain/chain.h"
#include "core/mechanism/chain/resizing.h"
#include "core/text/tr.h"

#include <algorithm>

namespace lw {
namespace {

/// A change of the traced point's x and y, of its link's angle, and of the output.
using Response = std::array<double, 4>;
constexpr Response angle_only{0, 0, 1, 0};
constexpr Response output_only{0, 0, 0, 1};

double dot(const Response& a, const Response& b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
}

struct JointHalf {
    std::size_t joint = 0;
    LinkId link = ground_link;
    std::array<Vec2, 2> shifts{Vec2{1, 0}, Vec2{0, 1}}; ///< For a unit of each of the source's two errors.
};

/// Something that may be off: a length, which has one error; or the place of a hole or the fit of a joint,
/// which have two.
struct ErrorSource {
    std::string name;
    double size = 0;
    std::vector<JointHalf> holes{}; ///< That it moves.

    bool is_play = false;
    std::array<Response, 2> responses{}; ///< To a unit of each error.

    /// The error that changes this mix of the responses most.
    Vec2 worst_for(const Response& aim) const {
        const Vec2 slope{dot(responses[0], aim), dot(responses[1], aim)};
        return size * unit(slope);
    }

    double change(const Response& aim, Vec2 error) const {
        return error.x * dot(responses[0], aim) + error.y * dot(responses[1], aim);
    }
};

/// A mechanism at one posture, with its drivers held and its holes free to be moved.
class LooseMechanism {
public:
    LooseMechanism(const Motion& motion, double input, double tolerance, double play)
        : LooseMechanism(motion, motion.at(input)) {
        for (const Link& link : mechanism_.links) {
            add_lengths(link, tolerance);
        }
        const Matrix slopes = held_jacobian(placed(chain_, chain_.assembled()));
        for (std::size_t joint = 0; joint < mechanism_.joints.size(); ++joint) {
            const ErrorSource fit{tr("the play in joint {}", mechanism_.joint_name(joint)),
                                  play,
                                  {{joint, mechanism_.joints[joint].second}},
                                  true,
                                  {response_to(joint, {1, 0}, slopes), response_to(joint, {0, 1}, slopes)}};
            for (ErrorSource& source : sources_) {
                add_response(source, fit);
            }
            sources_.push_back(fit);
        }
    }

    Vec2 traced() const { return flat(traced_.point); }
    const std::vector<ErrorSource>& sources() const { return sources_; }

    /// How much `seen` changes when every error is at its worst for `aim`.
    double change(const Response& aim, const Response& seen) const {
        double sum = 0;
        for (const ErrorSource& source : sources_) {
            sum += source.change(seen, source.worst_for(aim));
        }
        return sum;
    }

    /// With the lengths at their worst for `aim`, or the opposite for a negative sense.
    bool can_be_assembled(const Response& aim, double sense) const {
        constexpr int most_steps = 40;
        Chain chain = chain_;
        for (const ErrorSource& source : sources_) {
            const Vec2 error = sense * source.worst_for(aim);
            for (const auto& [joint, link, shifts] :
                 source.is_play ? std::vector<JointHalf>{} : source.holes) {
                chain.reattach(joint, link,
                               chain.to_chain(mechanism_.joints[joint].point +
                                              in_plane(error.x * shifts[0] + error.y * shifts[1])));
            }
        }
        Configuration configuration = chain.assembled();
        for (int step = 0; step < most_steps; ++step) {
            const Placement placement = placed(chain, configuration);
            const std::vector<double> gaps = chain.gaps(placement);
            if (std::ranges::all_of(gaps, [](double gap) { return std::abs(gap) < 1e-9; })) {
                return true;
            }
            std::vector<double> change = closing_step(gaps, held_jacobian(placement));
            const double longest =
                std::abs(std::ranges::max(change, {}, [](double one) { return std::abs(one); }));
            std::ranges::transform(change, change.begin(),
                                   [&](double one) { return one / std::max(1.0, longest / 0.2); });
            chain.advance(configuration, change);
        }
        return false;
    }

private:
    LooseMechanism(const Motion& motion, const Posture& posture)
        : mechanism_(displaced(motion.mechanism, posture.links)),
          traced_{motion.traced.link, posture.place_of(motion.traced)}, chain_(mechanism_) {}

    static Placement placed(const Chain& chain, const Configuration& configuration) {
        Placement placement;
        chain.place(configuration, placement);
        return placement;
    }

    Matrix held_jacobian(const Placement& placement) const {
        Matrix slopes{chain_.freedoms(), chain_.jacobian(placement).entries};
        for (const std::size_t driven : mechanism_.driven_joints()) {
            slopes.entries.resize(slopes.entries.size() + slopes.columns);
            slopes.row(slopes.rows() - 1)[chain_.joints()[driven].travel_column()] = 1;
        }
        return slopes;
    }

    static std::vector<double> closing_step(std::vector<double> gaps, const Matrix& slopes) {
        gaps.resize(slopes.rows());
        std::ranges::transform(gaps, gaps.begin(), std::negate{});
        return shortest_solution(slopes, gaps, 1e-7);
    }

    /// To moving a joint on its second link.
    Response response_to(std::size_t index, Vec2 way, const Matrix& slopes) const {
        const double step = 1e-6 * chain_.size();
        const Joint& joint = mechanism_.joints[index];
        Chain chain = chain_;
        chain.reattach(index, joint.second, chain.to_chain(joint.point + in_plane(step * way)));
        Configuration configuration = chain.assembled();
        chain.advance(configuration, closing_step(chain.gaps(placed(chain, configuration)), slopes));
        const Pose3 moved = chain.displacements(placed(chain, configuration))[traced_.link];
        const Vec3 shift = moved.to_world(traced_.point) - traced_.point;
        const std::optional<std::size_t> output = mechanism_.output_joint();
        return {shift.x / step, shift.y / step, moved.rotation.x.y / step,
                output ? chain.unit_of(output) *
                             configuration.travel[chain.joints()[*output].travel_column()] / step
                       : 0};
    }

    void move_point(ErrorSource& source, LinkId link, Vec2 point, const std::array<Vec2, 2>& shifts) const {
        for (const std::size_t joint : mechanism_.joints_on(link)) {
            if (mechanism_.joints[joint].is_fixed_in(link) && flat(mechanism_.joints[joint].point) == point) {
                source.holes.push_back({joint, link, shifts});
            }
        }
        if (link == traced_.link && distance(point, traced()) < 1e-7 * chain_.size()) {
            source.responses = {Response{shifts[0].x, shifts[0].y, 0, 0},
                                Response{shifts[1].x, shifts[1].y, 0, 0}};
        }
    }

    /// Each further point is fixed by its spans from the first two, unless their triangle is too flat for
    /// that.
    void add_lengths(const Link& link, double tolerance) {
        constexpr double least_sine = 0.3;
        const std::vector<NamedPoint> points = named_points(mechanism_, link.id);
        if (points.size() < 2) {
            return;
        }
        const auto length = [&](std::size_t from, std::size_t to) {
            return ErrorSource{tr("the length {}–{}", points[from].name, points[to].name), tolerance};
        };
        const Vec2 along = unit(points[1].at - points[0].at);
        ErrorSource base = length(0, 1);
        move_point(base, link.id, points[1].at, {along, Vec2{}});
        for (std::size_t i = 2; i < points.size(); ++i) {
            const Vec2 first = unit(points[i].at - points[0].at);
            const Vec2 second = unit(points[i].at - points[1].at);
            const double sine = cross(first, second);
            if (std::abs(sine) < least_sine) {
                move_point(
                    sources_.emplace_back(ErrorSource{tr("the place of hole {}", points[i].name), tolerance}),
                    link.id, points[i].at, JointHalf{}.shifts);
                continue;
            }
            move_point(sources_.emplace_back(length(0, i)), link.id, points[i].at,
                       {-perp(second) / sine, Vec2{}});
            move_point(sources_.emplace_back(length(1, i)), link.id, points[i].at,
                       {perp(first) / sine, Vec2{}});
            move_point(base, link.id, points[i].at, {lw::dot(second, along) / sine * perp(first), Vec2{}});
        }
        sources_.push_back(std::move(base));
    }

    /// Moving a joint on its first link does the opposite of moving it on its second.
    static void add_response(ErrorSource& source, const ErrorSource& fit) {
        for (const auto& [joint, link, shifts] : source.holes) {
            const double sign = link == fit.holes.front().link ? 1 : -1;
            for (std::size_t i = 0; i < 8 && joint == fit.holes.front().joint; ++i) {
                source.responses[i / 4][i % 4] +=
                    sign * lw::dot(shifts[i / 4], {fit.responses[0][i % 4], fit.responses[1][i % 4]});
            }
        }
    }

    Mechanism mechanism_;
    Tracer traced_;
    Chain chain_;
    std::vector<ErrorSource> sources_;
};

/// Where the traced point can be at one posture.
struct Zone {
    Polyline corners{};
    Response widest{}; ///< The direction in which it strays most.
    double reach = 0;
};

Zone zone_of(const LooseMechanism& loose) {
    constexpr int ways = 24;
    Zone zone;
    for (int i = 0; i < ways; ++i) {
        const Vec2 way = direction(full_turn * i / ways);
        const Response aim{way.x, way.y, 0, 0};
        const Vec2 shift{loose.change(aim, {1, 0, 0, 0}), loose.change(aim, {0, 1, 0, 0})};
        zone.corners.push_back(loose.traced() + shift);
        if (norm(shift) > zone.reach) {
            zone.reach = norm(shift);
            zone.widest = {unit(shift).x, unit(shift).y, 0, 0};
        }
    }
    return zone;
}

/// Each zone is carried along the exact path to the next, so that the band has no corners.
std::vector<Region> band_of(const Motion& motion, const std::vector<double>& inputs,
                            const std::vector<Zone>& zones, double most) {
    constexpr int pieces = 4;
    const auto traced_at = [&](double input) { return flat(motion.at(input).place_of(motion.traced)); };
    std::vector<RoundedPolygon> shapes;
    for (std::size_t i = 1; i < zones.size(); ++i) {
        const Segment chord{traced_at(inputs[i - 1]), traced_at(inputs[i])};
        for (int piece = 0; piece < pieces && std::max(zones[i - 1].reach, zones[i].reach) < most; ++piece) {
            Polyline points;
            for (const double share : {1.0 * piece / pieces, (piece + 1.0) / pieces}) {
                const Vec2 bow = traced_at(std::lerp(inputs[i - 1], inputs[i], share)) -
                                 lerp(chord.start, chord.end, share);
                std::ranges::transform(zones[i - 1].corners, zones[i].corners, std::back_inserter(points),
                                       [&](Vec2 from, Vec2 to) { return lerp(from, to, share) + bow; });
            }
            shapes.push_back({convex_hull(std::move(points))});
        }
    }
    return united(shapes, 4);
}

} // namespace

Spread spread_of(const Motion& motion, double tolerance, double play) {
    constexpr int steps = 36;
    constexpr double clear_of_dead_points = 0.05;
    const Branch& branch = motion.shown_branch();
    const Interval range{branch.inputs.at(branch.start == BranchEnd::DeadPoint ? clear_of_dead_points : 0),
                         branch.inputs.at(branch.end == BranchEnd::DeadPoint ? 1 - clear_of_dead_points : 1)};
    Spread spread{.is_of_output =
                      motion.mechanism.dials || (motion.mechanism.tracers.empty() && !motion.mechanism.body)};
    std::vector<double> inputs;
    std::vector<Zone> zones;
    Minimum worst{range.low, 0};
    // Returns the negative of what matters, for the search of its peak.
    const auto measure = [&](double input) {
        const LooseMechanism loose(motion, input, tolerance, play);
        const Zone& zone = zones.emplace_back(zone_of(loose));
        const double output = loose.change(output_only, output_only);
        spread.position = std::max(spread.position, zone.reach);
        spread.angle = std::max(spread.angle, loose.change(angle_only, angle_only));
        spread.output = std::max(spread.output, output);
        const double value = -(spread.is_of_output ? output : zone.reach);
        worst = value < worst.value ? Minimum{input, value} : worst;
        return value;
    };
    for (int step = 0; step <= steps; ++step) {
        measure(inputs.emplace_back(range.at(1.0 * step / steps)));
    }
    if (!spread.is_of_output) {
        spread.band = band_of(motion, inputs, zones, extent_of(motion.mechanism) / 4);
    }
    minimise_within(
        measure,
        {range.clamp(worst.at - range.length() / steps), range.clamp(worst.at + range.length() / steps)},
        worst.at);

    const LooseMechanism loose(motion, worst.at, tolerance, play);
    const Response aim = spread.is_of_output ? output_only : zone_of(loose).widest;
    for (const ErrorSource& source : loose.sources()) {
        if (const double share = source.change(aim, source.worst_for(aim)) / (1e-300 - worst.value);
            share > spread.worst_share + 1e-6) {
            spread.worst = source.name;
            spread.worst_share = share;
        }
    }
    // A dyad that does not move the traced point can lock too, and does so where it transmits worst.
    const auto acute = std::ranges::min_element(motion.shown_run().samples, {}, [&](const Posture& sample) {
        return range.contains(sample.input) ? sample.transmission.value : pi;
    });
    for (const double input : {worst.at, range.clamp(acute->input)}) {
        const LooseMechanism there(motion, input, tolerance, 0);
        for (const Response& pushed : {zone_of(there).widest, output_only}) {
            if (!spread.locks_at &&
                (!there.can_be_assembled(pushed, 1) || !there.can_be_assembled(pushed, -1))) {
                spread.locks_at = input;
            }
        }
    }
    // Play alone lets it fold where errors grow without bound.
    if (!spread.locks_at && (spread.position > extent_of(motion.mechanism) || spread.angle > pi)) {
        spread.locks_at = worst.at;
    }
    return spread;
}

} // namespace lw
