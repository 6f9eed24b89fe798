#include "core/format/numbers.h"
#include "render/qt_text.h"
#include "ui/panels/typed.h"
#include "ui/workspaces/mechanism/sketch_page.h"

#include <QCoreApplication>
#include <QLineEdit>

namespace lw {
namespace {

constexpr Vec2 usual_gravity{0, -9.81};

/// In kg/m³, in the order of the list.
constexpr std::array<double, 5> densities{7850, 2700, 1190, 1240, 680};

class MassPage final : public SketchPage {
    Q_DECLARE_TR_FUNCTIONS(lw::MassPage)

public:
    explicit MassPage(const Sketcher& sketcher) : SketchPage(sketcher) {
        const auto value = [this](std::size_t row, int column) -> std::optional<double> {
            const std::optional<LinkMass> known = row < row_count() ? mass_of(link_in(row)) : std::nullopt;
            if (!known) {
                return std::nullopt;
            }
            return column == 0   ? known->mass
                   : column == 3 ? known->inertia
                                 : coordinate(known->centre, column - 1);
        };
        const auto name = [this](std::size_t row) {
            if (row >= row_count()) {
                return QString();
            }
            const bool is_typed = std::ranges::count(mechanism().masses, link_in(row), &TypedMass::link) > 0;
            return fontMetrics().elidedText(qt(mechanism().link_name(link_in(row))), Qt::ElideRight, 60) +
                   (is_typed ? " *" : "");
        };
        build_with_form(tr("Mass"), "masses",
                        {value,
                         [this](std::size_t row, int column, double typed) { set(row, column, typed); }, name,
                         [this](std::size_t row, int column) { set(row, column, std::nullopt); }},
                        tr("Forget what was typed for this link"));
        table().setToolTip(tr("The mass, its centre, and the inertia about that centre. What you do not type "
                              "comes from the link's outline. A star marks a link with typed values."));
        form().only_if({});
        form().add_choice(
            tr("Material"), "material",
            {tr("None"), tr("Steel"), tr("Aluminium"), tr("Acrylic"), tr("PLA"), tr("Birch plywood"),
             tr("Another")},
            [](const Task& task) {
                const std::optional<double> density = sketch_in(task).density;
                return density
                           ? 1 + static_cast<int>(std::ranges::find(densities, *density) - densities.begin())
                           : 0;
            },
            [](Task& task, int index) {
                constexpr double water = 1000;
                give_weight(sketch_in(task));
                sketch_in(task).density =
                    index == 0 ? std::nullopt
                               : std::optional(index <= std::ssize(densities) ? densities[index - 1] : water);
            });
        form().add_numbers(
            tr("Gravity, m/s²"), "gravity",
            {FieldsOf<SketchTask>::number([](auto& task) -> auto& { return task.mechanism.gravity.x; }),
             FieldsOf<SketchTask>::number([](auto& task) -> auto& { return task.mechanism.gravity.y; })});
        form().only_if([](const Task& task) { return sketch_in(task).density.has_value(); });
        form().add_numbers(
            tr("Density, kg/m³"), "density",
            {FieldsOf<SketchTask>::number([](auto& task) -> auto& { return task.mechanism.density; })});
        add_part_size(tr("Thickness, %1"), "thickness", &PartSettings::thickness, &PartSizes::thickness);
        add_part_size(tr("Link width, %1"), "link_width", &PartSettings::link_width, &PartSizes::link_width);
    }

    bool applies() const override { return mechanism().is_planar(); }

    /// Only while the tab is open, as a centre lies in the middle of its link.
    void add_handles(const View& /*view*/, std::vector<Handle>& handles) override {
        if (isHidden()) {
            return;
        }
        const Sketcher::Start start = sketcher().start();
        const std::optional<Posture> posture = sketcher().posture();
        for (std::size_t row = 0; row < row_count(); ++row) {
            if (const std::optional<LinkMass> known = mass_of(link_in(row))) {
                const auto move = [link = known->link](Mechanism& sketch, const Pointer& pointer) {
                    typed_for(sketch, link).centre = pointer.snapped();
                };
                handles.push_back({posture ? posture->place_of(known->link, known->centre) : known->centre,
                                   tr("Move centre of mass"), tr("Drag to move the centre of mass."),
                                   sketcher().drag(start, move), selecting(row), is_selected(row)});
            }
        }
    }

    void remove_selected() override {
        if (const std::optional<std::size_t> row = row_to_act_on()) {
            edit(tr("Forget mass"), [&](Mechanism& sketch) {
                std::erase_if(sketch.masses,
                              [&](const TypedMass& mass) { return mass.link == link_in(*row); });
            });
        }
    }

private:
    std::size_t row_count() const override { return mechanism().links.size() - 1; }
    LinkId link_in(std::size_t row) const { return mechanism().links[row + 1].id; }

    std::vector<NumberTable::Column> columns() const override {
        double size = document().study().solution.size;
        double inertia = 1e-9;
        for (const LinkMass& body : document().study().forces.machine.masses) {
            size = std::max(size, norm(body.centre));
            inertia = std::max(inertia, body.inertia);
        }
        const int decimals = std::max(decimals_for(size, 3), 0);
        return {{"kg", 3, true, true},
                {"x", decimals, true, true},
                {"y", decimals, true, true},
                {"kg·" + qt(symbol(document().design().unit)) + "²", std::max(decimals_for(inertia, 3), 0),
                 true, true}};
    }

    std::optional<LinkMass> mass_of(LinkId link) const {
        const std::vector<LinkMass>& masses = document().study().forces.machine.masses;
        const auto own = std::ranges::find(masses, link, &LinkMass::link);
        return own != masses.end() ? std::optional(*own) : std::nullopt;
    }

    /// The first mass brings gravity with it.
    static void give_weight(Mechanism& sketch) {
        sketch.gravity = !sketch.has_mass() && sketch.gravity == Vec2{} ? usual_gravity : sketch.gravity;
    }

    static TypedMass& typed_for(Mechanism& sketch, LinkId link) {
        const auto own = std::ranges::find(sketch.masses, link, &TypedMass::link);
        return own != sketch.masses.end() ? *own : sketch.masses.emplace_back(TypedMass{link});
    }

    void set(std::size_t row, int column, std::optional<double> typed) {
        const LinkId link = link_in(row);
        form().try_edit(column == 0   ? tr("Mass")
                        : column == 3 ? tr("Inertia")
                                      : tr("Centre of mass"),
                        [&](Task& task) {
                            give_weight(sketch_in(task));
                            TypedMass& mass = typed_for(sketch_in(task), link);
                            if (column == 0 || column == 3) {
                                (column == 0 ? mass.mass : mass.inertia) = typed;
                            } else {
                                Vec2 centre = mass.centre.value_or(mass_of(link).value_or(LinkMass{}).centre);
                                coordinate(centre, column - 1) = typed.value_or(0);
                                mass.centre = typed ? std::optional(centre) : std::nullopt;
                            }
                            std::erase(sketch_in(task).masses, TypedMass{link});
                        });
    }

    /// These are the sizes of the parts to cut, which belong to the design and not to its task.
    void add_part_size(const QString& label, const QString& name,
                       std::optional<double> PartSettings::*setting, double PartSizes::*size) {
        form().add_text(
            label, name,
            [this, size](const Task&) {
                const std::optional<Motion>& motion = document().study().motion;
                return qt(format_number(
                    part_sizes(motion ? motion->mechanism : mechanism(), document().design().parts).*size));
            },
            [this, setting](QLineEdit& typed) {
                const std::optional<double> length = typed_length(typed.text(), document().design().unit);
                if (length > 0 || typed.text().trimmed().isEmpty()) {
                    document().edit(tr("Edit part size"),
                                    [&](Design& design) { design.parts.*setting = length; });
                } else {
                    emit document().refused(tr("“%1” is not a length above 0, so the size was not changed.")
                                                .arg(typed.text().left(30)));
                }
                form().refresh();
            });
    }
};

} // namespace

SketchPage* make_mass_page(const Sketcher& sketcher) {
    return new MassPage(sketcher);
}

} // namespace lw
