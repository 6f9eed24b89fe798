#pragma once

#include "ui/workspaces/form_page.h"
#include "ui/workspaces/mechanism/sketcher.h"

namespace lw {

/// A table of one kind of thing in a sketch, and under it fields for the selected row.
class SketchPage : public TaskPage {
    Q_OBJECT

public:
    void refresh() override;

    /// Selects a row, and offers its first number for typing over on the canvas.
    CanvasDimension dimension_of_row(std::size_t row, Vec2 at);

protected:
    class Form final : public FormPage {
    public:
        explicit Form(Document& document) : FormPage(document) {}

        using FormPage::add_choice, FormPage::add_flag, FormPage::add_numbers, FormPage::add_text,
            FormPage::only_if, FormPage::try_edit;
    };

    using Edit = std::function<void(Mechanism&)>;

    explicit SketchPage(const Sketcher& sketcher);

    /// Returns the row for the buttons, which has the one that deletes.
    QBoxLayout* build_with_form(const QString& name, const char* object_name, NumberTable::Source source,
                                const QString& delete_tip);

    virtual std::size_t row_count() const = 0;
    virtual std::vector<NumberTable::Column> columns() const = 0;

    /// Whether a row that a tool has just added is selected, so that its numbers can be typed.
    virtual bool selects_new_row() const { return false; }

    const Sketcher& sketcher() const { return sketcher_; }
    const Mechanism& mechanism() const { return sketcher_.mechanism(); }
    Form& form() const { return *form_; }
    std::optional<std::size_t> selected() const;

    void edit(const QString& name, const Edit& change) const;

    /// Moves a point to a typed place, or says that a lock is in the way.
    void place_exactly(Mechanism& sketch, Vec2 from, Vec2 to) const;

    /// What selects a row when its handle is taken.
    std::function<void()> selecting(std::size_t row);

    /// A form's field for a number of the sketch, as it is read. `set` is not called without a value, unless
    /// the field may be empty.
    static FormPage::Number sketch_number(const std::function<std::optional<double>(const SketchTask&)>& get,
                                          const std::function<void(SketchTask&, std::optional<double>)>& set,
                                          const QString& if_empty = {});

    /// Two fields for a range of travels. Emptying either removes it, and typing one starts the other at 0.
    static std::vector<FormPage::Number>
    range_fields(const std::function<std::optional<Interval>&(Mechanism&)>& range,
                 const std::function<Travel(const Mechanism&)>& travel, const QString& if_empty);

    /// A field for the name of a link, shown while a row is selected.
    void add_name_field(const QString& label, const QString& field,
                        const std::function<LinkId(std::size_t row)>& get,
                        const std::function<void(Mechanism&, std::size_t row, const std::string&)>& set);

    /// x and y, and z in space.
    std::vector<NumberTable::Column> point_columns() const;

    /// A handle that selects its row, and moves all that lies at its point.
    Handle point_handle(const Sketcher::Start& shown, std::size_t row, Vec2 at, const QString& tip);

private:
    void refresh_form();

    const Sketcher& sketcher_;
    Form* form_;
    std::size_t rows_shown_ = 0;
};

SketchPage* make_joint_page(const Sketcher& sketcher);
SketchPage* make_length_page(const Sketcher& sketcher);
SketchPage* make_tracer_page(const Sketcher& sketcher);
SketchPage* make_gear_page(const Sketcher& sketcher);
SketchPage* make_drive_page(const Sketcher& sketcher);
SketchPage* make_mass_page(const Sketcher& sketcher);
SketchPage* make_load_page(const Sketcher& sketcher);
SketchPage* make_spring_page(const Sketcher& sketcher);
SketchPage* make_contact_page(const Sketcher& sketcher);

} // namespace lw
