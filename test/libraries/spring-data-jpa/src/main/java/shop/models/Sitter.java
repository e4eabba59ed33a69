package shop.models;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.OneToOne;
import jakarta.persistence.Table;

@Entity
@Table(name = "authors")
public class Sitter {
  @Id private Integer id;

  @OneToOne(mappedBy = "sitter", fetch = FetchType.LAZY)
  private Portrait portrait;
}
