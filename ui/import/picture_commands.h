#pragma once

#include "ui/canvas/canvas.h"

namespace lw {

/// Brings in, scales, places and removes the picture behind the design.
class PictureCommands : public QObject {
    Q_OBJECT

public:
    PictureCommands(Document& document, Canvas& canvas);

    /// Fits the picture into the view, and then asks for its scale. Throws InputError if the bytes are none.
    void use(const std::string& bytes);

    /// Two clicks on the picture and the real length between them.
    void set_scale();
    void move();
    void edit_placement();
    void remove();

    static bool is_picture(const std::string& bytes);

signals:
    void added();

private:
    void ask_length(Vec2 first, Vec2 second);

    Document& document_;
    Canvas& canvas_;
};

} // namespace lw
