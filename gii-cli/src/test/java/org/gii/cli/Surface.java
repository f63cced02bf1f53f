package org.gii.cli;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gii.core.Gii;
import org.gii.core.PluginInfo;
import org.gii.io.DataFiles;

/** All that a release promises to keep, one thing to a line: commands, flags, plugins, spec keys, types and members. */
final class Surface {
    /** Ends a line that says what users must do, or cannot. Such a line may go, but not come for a type that is out. */
    static final String DEMAND = " [demand]";

    private Surface() {}

    static List<String> lines() throws IOException {
        SortedSet<String> lines = new TreeSet<>();
        Main.commands()
                .getSubcommands()
                .forEach((name, command) -> command.getCommandSpec()
                        .options()
                        .forEach(flag -> lines.add("flag " + name + " " + flag.longestName())));
        DataFiles.OPTIONS.forEach(key -> lines.add("key data." + key.name()));
        Gii.options().forEach((table, keys) -> keys.forEach(key -> lines.add("key " + table + "." + key.name())));
        for (PluginInfo info : Gii.create().plugins()) {
            String plugin = "plugin " + info.kind() + " " + info.plugin().name();
            lines.add(plugin);
            info.plugin().options().forEach(key -> lines.add(plugin + ": " + key.name()));
        }
        Set<String> exported = exportedPackages();
        Modules.CLASSES.stream()
                .filter(type -> exported.contains(type.getPackageName()) && isVisible(type))
                .forEach(type -> lines.addAll(of(type)));
        return List.copyOf(lines);
    }

    private static Set<String> exportedPackages() throws IOException {
        // gii-spark lives on the class path, and so has no descriptor.
        Set<String> packages = new HashSet<>(Set.of("org.gii.spark"));
        for (Path directory : Modules.DIRECTORIES) {
            Path descriptor = directory.resolve("module-info.class");
            if (Files.exists(descriptor)) {
                ModuleDescriptor.read(ByteBuffer.wrap(Files.readAllBytes(descriptor))).exports().stream()
                        .filter(export -> !export.isQualified())
                        .forEach(export -> packages.add(export.source()));
            }
        }
        return packages;
    }

    private static List<String> of(JavaClass type) {
        List<String> lines = new ArrayList<>(List.of(type.getName()));
        parents(type)
                .map(Surface::name)
                .filter(parent -> !parent.matches("Object|Record|Enum.*"))
                .forEach(parent -> lines.add(type.getName() + " is " + parent));
        type.getMembers().stream()
                .filter(member -> isAccessible(member) && !member.getModifiers().contains(JavaModifier.SYNTHETIC))
                .filter(member -> !member.getName().matches("equals|hashCode|toString")
                        && !(type.isEnum() && member.getName().startsWith("value")))
                .forEach(member -> {
                    lines.add(type.getName() + " " + signature(member));
                    demands(member)
                            .forEach(word ->
                                    lines.add(type.getName() + " " + signature(member) + " is " + word + DEMAND));
                });
        demands(type).forEach(word -> lines.add(type.getName() + " is " + word + DEMAND));
        return lines;
    }

    /** A type may come to inherit an interface of ours through another, which takes nothing from its users. */
    private static Stream<JavaType> parents(JavaClass type) {
        return Stream.of(
                        type.getSuperclass().stream(),
                        type.getInterfaces().stream(),
                        type.getAllRawInterfaces().stream()
                                .filter(parent -> parent.getPackageName().startsWith("org.gii")))
                .flatMap(parents -> parents);
    }

    private static Stream<String> demands(HasModifiers declared) {
        Set<JavaModifier> modifiers = declared.getModifiers();
        // An enum, a constant and a member of a type that nobody can extend ask nothing.
        boolean harmless = declared instanceof JavaMember member
                ? member instanceof JavaField || isClosed(member.getOwner())
                : declared instanceof JavaClass type && type.isEnum();
        return Stream.of(JavaModifier.ABSTRACT, JavaModifier.FINAL, JavaModifier.PROTECTED)
                .filter(modifier -> modifiers.contains(modifier) && !harmless)
                .map(modifier -> modifier.name().toLowerCase(Locale.ROOT));
    }

    private static boolean isClosed(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.FINAL)
                || (!type.isInterface() && type.getConstructors().stream().noneMatch(Surface::isAccessible));
    }

    private static String signature(JavaMember member) {
        String start = (member.getModifiers().contains(JavaModifier.STATIC) ? "static " : "") + member.getName();
        return member instanceof JavaCodeUnit code
                ? code.getParameterTypes().stream()
                                .map(Surface::name)
                                .collect(Collectors.joining(", ", start + "(", "): "))
                        + name(code.getReturnType())
                : start + ": " + name(((JavaField) member).getType());
    }

    private static String name(JavaType type) {
        String name = type instanceof JavaClass plain && plain.isArray()
                ? name(plain.getComponentType()) + "[]"
                : type.getName();
        return name.replaceAll("\\b([a-z]+\\.)+", "");
    }

    private static boolean isVisible(JavaClass type) {
        return isAccessible(type)
                && type.getEnclosingClass().map(Surface::isVisible).orElse(true);
    }

    private static boolean isAccessible(HasModifiers declared) {
        return declared.getModifiers().contains(JavaModifier.PUBLIC)
                || declared.getModifiers().contains(JavaModifier.PROTECTED);
    }
}
