import org.jspecify.annotations.NullMarked;

/** Reads data and specs; writes results and reports. */
@NullMarked
@SuppressWarnings("module") // org.gii.cli is compiled later.
module org.gii.io {
    requires transitive org.gii.api;
    requires ch.randelshofer.fastdoubleparser;
    requires com.google.gson;
    requires de.siegmar.fastcsv;
    requires org.dhatim.fastexcel.reader;
    requires org.tomlj;

    exports org.gii.io;
    exports org.gii.io.csv to
            org.gii.cli;
    exports org.gii.io.file to
            org.gii.cli;
    exports org.gii.io.report to
            org.gii.cli;

    uses org.gii.io.TableFormat;
}
