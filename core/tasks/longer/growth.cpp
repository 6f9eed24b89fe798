#include "core/tasks/longer/growth.h"

#include "core/tasks/longer/draft/postures.h"

namespace lw {
namespace {

/// Of new dyads, for each of the two kinds that have a slider.
constexpr double slider_share = 0.07;

std::size_t any_below(std::size_t count, Random& random) {
    return static_cast<std::size_t>(random.between(0, static_cast<double>(count)));
}

Vec2 any_step(Interval lengths, Random& random) {
    Vec2 step;
    while (squared_norm(step) > 1 || squared_norm(step) < 0.01) {
        step = {random.between(-1, 1), random.between(-1, 1)};
    }
    return lengths.at(std::pow(random.between(0, 1), 2)) * unit(step);
}

/// The links of a draft at a few inputs, on which a new dyad is tried.
class Scaffold {
public:
    Scaffold(Draft& draft, Topology& topology, Interval inputs, const FitGoals& task, Random& random)
        : draft_(draft), topology_(topology), inputs_(inputs), task_(task), random_(random) {}

    /// The ground, the crank, and the links of the first dyads that are not a slider's block.
    std::vector<LinkId> carriers(std::size_t dyads) const {
        std::vector<LinkId> links{ground_link, topology_.plan.crank};
        for (const PlannedDyad& dyad : std::span(topology_.plan.dyads).first(dyads)) {
            links.insert(links.end(), dyad.links.begin() + 1,
                         dyad.links.begin() + (dyad.kind == DyadKind::RRR ? 3 : 2));
        }
        return links;
    }

    Vec2 place_on(LinkId link) {
        const std::vector<std::size_t>& sites = topology_.sites_on[link];
        return draft_.sites[sites[any_below(sites.size(), random_)]] +
               any_step({0.4, link == ground_link ? 3.5 : 2.5}, random_);
    }

    /// Hangs a dyad from a point of one link and from anywhere on another, as number `index` of the plan.
    /// Returns its link that is pinned at that point.
    std::optional<LinkId> hang(std::size_t index, LinkId link, Vec2 point, LinkId other) {
        constexpr int tries = 6;
        const double dice = task_.limits.pins_only ? 1 : random_.between(0, 1);
        const DyadKind kind = dice < slider_share       ? DyadKind::RRP
                              : dice < 2 * slider_share ? DyadKind::RPR
                                                        : DyadKind::RRR;
        const LinkId near = topology_.link_slots;
        const std::size_t joint = topology_.joints.size();
        const PlannedDyad dyad{kind, {link, near, near + 1, other}, {joint, joint + 1, joint + 2}};
        place_links(index);
        for (int attempt = 0; attempt < tries; ++attempt) {
            const Vec2 end = place_on(other);
            const Vec2 middle = lerp(point, end, 0.5) + any_step({0.5, 3}, random_);
            const Vec2 axis =
                unit(unit((kind == DyadKind::RRP ? middle : end) - point) + any_step({0, 0.8}, random_));
            if (transmits(DyadClosure(dyad, {point, middle, end}, axis))) {
                add(index, dyad,
                    {point, kind == DyadKind::RPR ? end : middle,
                     kind == DyadKind::RRR ? end : Vec2{angle_of(axis), 0}});
                return near;
            }
        }
        return std::nullopt;
    }

private:
    static constexpr std::size_t blocks = 3;
    static constexpr std::size_t most_slots = 16;
    using Links = std::array<LinkState<Lanes>, most_slots>;

    LINKWRIGHT_WIDE static double close_all(const DyadClosure& closure, std::array<Links, blocks>& postures,
                                            double least) {
        Lanes shortfall = 0;
        for (Links& links : postures) {
            shortfall += positive_part(least - closure.place(links.data()));
        }
        return total(shortfall);
    }

    LINKWRIGHT_WIDE static void turn_crank(std::array<Links, blocks>& postures, LinkId crank, Vec2 pivot,
                                           Interval inputs) {
        for (std::size_t block = 0; block < blocks; ++block) {
            postures[block][ground_link] = {};
            postures[block][crank] =
                crank_state(pivot, rotors_of(Lanes::each([&](std::size_t lane) {
                                return inputs.at(static_cast<double>(block * lane_count + lane) /
                                                 (blocks * lane_count - 1));
                            })));
        }
    }

    static std::array<Links, blocks>& postures() {
        thread_local std::array<Links, blocks> buffer;
        return buffer;
    }

    void place_links(std::size_t dyads) const {
        turn_crank(postures(), topology_.plan.crank, draft_.sites[topology_.joints[topology_.driver].site],
                   inputs_);
        for (const PlannedDyad& dyad : std::span(topology_.plan.dyads).first(dyads)) {
            close_all(draft_.closure_of(dyad), postures(), 0);
        }
    }

    bool transmits(const DyadClosure& closure) const {
        const double sine = std::sin(std::min(0.8 * task_.limits.transmission, radians(35)));
        return close_all(closure, postures(), sine * sine) == 0;
    }

    /// The last site is the third pin, or else the slider's axis.
    void add(std::size_t index, const PlannedDyad& dyad, const std::array<Vec2, 3>& sites) {
        const std::size_t site = draft_.sites.size();
        draft_.sites.insert(draft_.sites.end(), sites.begin(), sites.end());
        const auto axis_if = [&](DyadKind kind) {
            return dyad.kind == kind ? std::optional(site + 2) : std::nullopt;
        };
        topology_.joints.insert(topology_.joints.end(),
                                {{dyad.links[0], dyad.links[1], site},
                                 {dyad.links[1], dyad.links[2], site + 1, axis_if(DyadKind::RPR)},
                                 {dyad.links[3], dyad.links[2], site + (dyad.kind == DyadKind::RRR ? 2 : 1),
                                  axis_if(DyadKind::RRP)}});
        topology_.link_slots += 2;
        topology_.plan.dyads.insert(topology_.plan.dyads.begin() + static_cast<std::ptrdiff_t>(index), dyad);
        topology_.finish();
    }

    Draft& draft_;
    Topology& topology_;
    Interval inputs_;
    const FitGoals& task_;
    Random& random_;
};

LinkId another_than(LinkId link, std::vector<LinkId> links, Random& random) {
    std::erase(links, link);
    return links[any_below(links.size(), random)];
}

} // namespace

std::optional<Draft> random_draft(std::size_t dyads, double sweep, const FitGoals& task, Random& random) {
    const auto topology = std::make_shared<Topology>(
        Topology{.joints = {{ground_link, 1, 2}}, .plan = {1, {}, true}, .last_link = 1});
    topology->finish();
    Draft draft{topology, Polyline(3)};
    Scaffold scaffold(draft, *topology, {0, sweep}, task, random);
    for (std::size_t index = 0; index < dyads; ++index) {
        // Each dyad hangs on the one before, so that every link has a part in the result.
        const std::vector<LinkId> links = scaffold.carriers(index);
        LinkId link = index == 0 || random.between(0, 1) < 0.5 ? topology->last_link : links.back();
        LinkId other = another_than(link, links, random);
        const bool is_output = task.aim == Aim::Output && index + 1 == dyads;
        if (is_output) {
            other = std::exchange(link, ground_link);
        } else if (random.between(0, 1) < (other == ground_link ? 0.2 : 0.5) &&
                   (other != ground_link || index + 1 < dyads)) {
            std::swap(link, other);
        }
        const std::optional<LinkId> near = scaffold.hang(index, link, scaffold.place_on(link), other);
        if (!near) {
            return std::nullopt;
        }
        topology->last_link = *near;
    }
    draft.sites[traced_site] = scaffold.place_on(topology->last_link);
    return draft;
}

std::optional<Draft> grown(const Draft& draft, const FitGoals& task, Random& random) {
    const auto topology = std::make_shared<Topology>(*draft.topology);
    Draft longer = draft;
    longer.topology = topology;
    longer.damping = 1;
    const auto [least, most] = std::ranges::minmax(draft.inputs);
    const Interval inputs = task.needs_crank() ? Interval{0, full_turn} : Interval{least, most};
    Scaffold scaffold(longer, *topology, {draft.sense * inputs.low, draft.sense * inputs.high}, task, random);
    const std::size_t dyads = topology->plan.dyads.size();
    if (task.aim == Aim::Point && random.between(0, 1) < 0.5) {
        const LinkId link = topology->last_link;
        const std::optional<LinkId> near = scaffold.hang(
            dyads, link, draft.sites[traced_site], another_than(link, scaffold.carriers(dyads), random));
        topology->last_link = near.value_or(link);
        return near ? std::optional(longer) : std::nullopt;
    }
    const std::size_t index = any_below(dyads, random);
    const std::size_t end = any_below(2, random);
    const PlannedDyad old = topology->plan.dyads[index];
    const Topology::Pair pin = topology->joints[old.joints[2 * end]];
    const LinkId link = old.links[3 * end];
    if (pin.axis || (task.aim == Aim::Output && link == ground_link && pin.second == topology->last_link)) {
        return std::nullopt;
    }
    const std::optional<LinkId> near = scaffold.hang(index, link, draft.sites[pin.site],
                                                     another_than(link, scaffold.carriers(index), random));
    if (!near) {
        return std::nullopt;
    }
    topology->joints[old.joints[2 * end]].first = topology->plan.dyads[index + 1].links[3 * end] = *near;
    topology->finish();
    longer.sites[pin.site] += any_step({0.01, 0.02}, random);
    return longer;
}

} // namespace lw
