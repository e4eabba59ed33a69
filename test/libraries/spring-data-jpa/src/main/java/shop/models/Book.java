package shop.models;

import com.fasterxml.jackson.annotation.JsonIgnore;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;

@Entity
@Table(name = "books")
public class Book {
  @Id private Integer id;
  private String title;
  private int stock;

  @JsonIgnore
  @ManyToOne(fetch = FetchType.LAZY)
  private Author author;

  public Integer getId() {
    return id;
  }

  public String getTitle() {
    return title;
  }

  public int getStock() {
    return stock;
  }

  public Author getAuthor() {
    return author;
  }

  public void setStock(int stock) {
    this.stock = stock;
  }
}
