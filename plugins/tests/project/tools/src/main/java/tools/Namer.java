package tools;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/** Generates MainName beside Main. */
@SupportedAnnotationTypes("*")
public class Namer extends AbstractProcessor {
    @Override
    public SourceVersion getSupportedSourceVersion() {
        return SourceVersion.latest();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        for (Element type : round.getRootElements()) {
            if (type.getSimpleName().contentEquals("Main")) {
                try (Writer out = processingEnv.getFiler().createSourceFile("app.MainName").openWriter()) {
                    out.write("package app; class MainName { static int letters() { return 4; } }");
                } catch (IOException cause) {
                    throw new UncheckedIOException(cause);
                }
            }
        }
        return false;
    }
}
