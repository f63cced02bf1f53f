/** The engine as a process that serves one interpreter over pipes, as docs/protocol.md describes. */
package org.gii.cli.serve;
